#include "Bridge/Input/DetectRegions.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSet.h>

#include <cstring>
#include <set>

#include "Bridge/Arrays.h"
#include "Bridge/Input/InputMesh.h"
#include "Bridge/Pipeline/Guard.h"

namespace tetrascope {
namespace {

/// The more telling words come first.
constexpr std::array<std::string_view, 21> kRegionWords{
    "material", "materials", "mat",        "tissue",   "facies",    "region", "regions",
    "zone",     "subdomain", "subdomains", "physical", "reference", "ref",    "marker",
    "markers",  "part",      "body",       "label",    "labels",    "tag",    "tags"};

/// These mark the decomposition of a run, which says nothing about the model.
constexpr std::array<std::string_view, 7> kRankWords{"rank",      "proc", "process", "processor",
                                                     "partition", "mpi",  "vtk"};

/// With fewer cells for each value, an array holds ids or measurements.
constexpr std::size_t kMinCellsPerRegion = 20;

/// The place in kRegionWords of the name's most telling word, or their number if it has none.
std::size_t priorityOf(const std::string& name) {
  const std::vector<std::string> words = wordsOf(name);
  if (std::ranges::find_first_of(words, kRankWords) != words.end()) return kRegionWords.size();
  return std::ranges::find_first_of(kRegionWords, words) - kRegionWords.begin();
}

/// Adds a hash of each value to `found`. Returns false as soon as one is no whole number, or there
/// are more than `most`.
bool collectValues(vtkAbstractArray& array, std::size_t most, std::set<std::size_t>& found) {
  auto* numbers = vtkDataArray::SafeDownCast(&array);
  double last = std::nan("");
  for (vtkIdType i = 0; i < array.GetNumberOfTuples() && found.size() <= most; ++i) {
    if (numbers == nullptr) {
      found.insert(std::hash<std::string>()(array.GetVariantValue(i).ToString()));
    } else if (const double value = numbers->GetComponent(i, 0); value != last) {
      if (value != std::floor(value)) return false;
      found.insert(std::hash<double>()(last = value));
    }
  }
  return found.size() <= most;
}

bool namesRegions(const std::string& name, std::span<vtkDataSet* const> blocks,
                  const Communicator& comm) {
  std::size_t cells = 0;
  for (vtkDataSet* block : blocks) cells += block->GetNumberOfCells();
  const std::size_t most = comm.allReduceSum(cells) / kMinCellsPerRegion;
  std::set<std::size_t> found;
  bool fits = true;
  for (vtkDataSet* block : blocks) {
    vtkAbstractArray* array = block->GetCellData()->GetAbstractArray(name.c_str());
    if (array != nullptr)
      fits = fits && array->GetNumberOfComponents() == 1 && collectValues(*array, most, found);
  }
  if (comm.allReduceOr(!fits)) return false;
  for (const std::size_t value : comm.allGatherConcat(std::vector(found.begin(), found.end())))
    found.insert(value);
  return found.size() > 1 && found.size() <= most;
}

}  // namespace

std::string detectRegionArray(vtkDataObject& input, const Communicator& comm) {
  std::vector<vtkDataSet*> blocks = vtkCompositeDataSet::GetDataSets(&input);
  std::erase_if(blocks, [](vtkDataSet* block) { return !hasVolumeCells(*block); });
  std::vector<char> joined;
  for (vtkDataSet* block : blocks) {
    for (int i = 0; i < block->GetCellData()->GetNumberOfArrays(); ++i) {
      const char* name = block->GetCellData()->GetArrayName(i);
      if (name != nullptr && priorityOf(name) < kRegionWords.size())
        joined.insert(joined.end(), name, name + std::strlen(name) + 1);
    }
  }
  joined = comm.allGatherConcat(joined);
  std::set<std::pair<std::size_t, std::string>> candidates;
  for (std::size_t at = 0; at < joined.size(); at += std::strlen(&joined[at]) + 1)
    candidates.emplace(priorityOf(&joined[at]), &joined[at]);
  for (const auto& [priority, name] : candidates) {
    if (namesRegions(name, blocks, comm)) return name;
  }
  return {};
}

std::string regionArrayOf(vtkAlgorithm& algorithm, bool detects, vtkDataObject& input,
                          const Communicator& comm) {
  if (const auto chosen = chosenArray(algorithm, 0)) return chosen->name;
  return detects ? detectRegionArray(input, comm) : "";
}

}  // namespace tetrascope
