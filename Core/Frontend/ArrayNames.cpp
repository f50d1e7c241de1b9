#include "Core/Frontend/ArrayNames.h"

#include <cctype>
#include <cstring>
#include <set>

#include "Core/Frontend/Metrics.h"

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

/// The words of a name such as "GlobalNodeId" or "mat_id", in lower case.
std::vector<std::string> wordsOf(std::string_view name) {
  std::vector<std::string> words(1);
  bool afterLowerCase = false;
  for (const unsigned char c : name) {
    if (std::isalpha(c) == 0 || (afterLowerCase && std::isupper(c) != 0)) words.emplace_back();
    if (std::isalpha(c) != 0) words.back() += static_cast<char>(std::tolower(c));
    afterLowerCase = std::islower(c) != 0;
  }
  return words;
}

/// The place in kRegionWords of the name's most telling word, or their number if it has none.
std::size_t priorityOf(const std::string& name) {
  const std::vector<std::string> words = wordsOf(name);
  if (std::ranges::find_first_of(words, kRankWords) != words.end()) return kRegionWords.size();
  return std::ranges::find_first_of(kRegionWords, words) - kRegionWords.begin();
}

/// Adds a hash of each value to `found`. Returns false as soon as one is no whole number, or there
/// are more than `most`.
bool collectValues(const Array& array, std::size_t most, std::set<std::size_t>& found) {
  double last = std::nan("");
  for (std::size_t i = 0; i < array.size() && found.size() <= most; ++i) {
    const double value = array.get(i, 0);
    if (std::exchange(last, value) == value) continue;
    if (value != std::floor(value)) return false;
    found.insert(array.dictionary.empty() ? std::hash<double>()(value)
                                          : std::hash<std::string>()(array.dictionary.at(
                                                static_cast<std::size_t>(value))));
  }
  return found.size() <= most;
}

bool namesRegions(std::span<const Array> blocks, std::size_t cells, const Communicator& comm) {
  const std::size_t most = comm.allReduceSum(cells) / kMinCellsPerRegion;
  std::set<std::size_t> found;
  bool fits = true;
  for (const Array& array : blocks)
    fits = fits && array.components == 1 && collectValues(array, most, found);
  if (comm.allReduceOr(!fits)) return false;
  for (const std::size_t value : comm.allGatherConcat(std::vector(found.begin(), found.end())))
    found.insert(value);
  return found.size() > 1 && found.size() <= most;
}

}  // namespace

bool isNamedLikeLabel(const ArrayInfo& info) {
  constexpr std::array<std::string_view, 2> kIdWords{"id", "ids"};
  constexpr std::array<std::string_view, 25> kLabelWords{
      "reference", "vtk",       "index", "indices", "label",  "labels", "marker",
      "markers",   "mask",      "flag",  "flags",   "iblank", "region", "regions",
      "material",  "materials", "type",  "tag",     "tags",   "ref",    "block",
      "zone",      "group",     "rank",  "part"};
  // An earlier filter's bounds must not steer the next one.
  if (info.name == kCellBoundsArray) return true;
  return std::ranges::any_of(wordsOf(info.name), [&](const std::string& word) {
    return std::ranges::count(kIdWords, word) > 0 ||
           (info.isInteger() && std::ranges::count(kLabelWords, word) > 0);
  });
}

std::string detectRegionArray(std::span<const std::string> names, std::size_t cells,
                              const std::function<std::vector<Array>(const std::string&)>& read,
                              const Communicator& comm) {
  std::vector<char> joined;
  for (const std::string& name : names) {
    if (priorityOf(name) < kRegionWords.size())
      joined.insert(joined.end(), name.c_str(), name.c_str() + name.size() + 1);
  }
  joined = comm.allGatherConcat(joined);
  std::set<std::pair<std::size_t, std::string>> candidates;
  for (std::size_t at = 0; at < joined.size(); at += std::strlen(&joined[at]) + 1)
    candidates.emplace(priorityOf(&joined[at]), &joined[at]);
  for (const auto& [priority, name] : candidates) {
    if (namesRegions(read(name), cells, comm)) return name;
  }
  return {};
}

}  // namespace tetrascope
