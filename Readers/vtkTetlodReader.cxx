#include "Readers/vtkTetlodReader.h"

#include <vtkCellData.h>
#include <vtkDataObjectTypes.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStringArray.h>
#include <vtkUnstructuredGrid.h>

#include <set>

#include "Bridge/Output/CacheRanges.h"
#include "Bridge/Output/ErrorReport.h"
#include "Bridge/Output/ReadOriginal.h"
#include "Bridge/Output/WriteDataSet.h"
#include "Bridge/Pipeline/ControllerCommunicator.h"
#include "Bridge/Pipeline/Guard.h"
#include "Bridge/Pipeline/HierarchyHandle.h"
#include "Core/Base/ReadAhead.h"
#include "Core/Frontend/CutReport.h"

using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

/// One step's tetrahedra: its finest mesh if that is all that is needed, or else its hierarchy.
struct Tetrahedra {
  std::shared_ptr<const tetrascope::Patch> finest;
  std::shared_ptr<const tetrascope::Hierarchy> hierarchy;
};

/// Playing the finest mesh of each step needs none of the work on the coarser levels. It is read if
/// it has at most `budget` cells.
Tetrahedra readTetrahedra(tetrascope::TetlodFile& file, std::size_t step,
                          const tetrascope::ArrayFilter& filter, std::size_t budget,
                          std::shared_ptr<const tetrascope::Hierarchy> known,
                          const tetrascope::Progress& progress) {
  if (auto finest = budget > 0 ? file.finestMesh(step, filter, budget) : std::nullopt)
    return {std::make_shared<const tetrascope::Patch>(tetrascope::Patch{std::move(*finest), {}}),
            std::move(known)};
  return {nullptr, known ? std::move(known) : file.hierarchy(step, filter, progress)};
}

}  // namespace

struct vtkTetlodReader::State {
  std::shared_ptr<tetrascope::TetlodFile> file;
  std::vector<long long> stamp;
  std::string unreportedDamage;

  std::array<std::vector<std::string>, 2> names;  ///< Of the point arrays, and of the cell arrays.
  std::set<std::pair<bool, std::string>> unwanted;
  std::optional<double> wantedTime;
  std::size_t step = 0;
  /// That step's hierarchy with the wanted arrays, once the reader or a consumer has asked for it.
  std::shared_ptr<std::shared_ptr<const tetrascope::Hierarchy>> hierarchy;
  /// By the step, and the budget for its finest mesh.
  tetrascope::ReadAhead<std::pair<std::size_t, std::size_t>, Tetrahedra> ahead;
  tetrascope::OriginalWriter writer;
  vtkSmartPointer<vtkStringArray> storedBytes;
  vtkNew<vtkStringArray> storedBlocks;

  tetrascope::ArrayFilter filter() const {
    if (unwanted.empty()) return {};
    return [unwanted = unwanted](const tetrascope::ArrayInfo& array) {
      return !unwanted.contains({array.association == tetrascope::Association::Cells, array.name});
    };
  }
};

vtkStandardNewMacro(vtkTetlodReader);

vtkTetlodReader::vtkTetlodReader() : Opened(std::make_unique<State>()) { SetNumberOfInputPorts(0); }

vtkTetlodReader::~vtkTetlodReader() = default;

void vtkTetlodReader::Open() {
  const std::vector<long long> stamp = tetrascope::fileStamp(FileName);
  if (Opened->file && !stamp.empty() && stamp == Opened->stamp) return;
  Opened->ahead.forget();
  Opened->file = nullptr;
  Opened->hierarchy = nullptr;
  Opened->storedBytes = nullptr;
  Opened->names = {};
  Opened->file = tetrascope::TetlodFile::open(FileName);
  Opened->stamp = stamp;
  Opened->unreportedDamage = Opened->file->damage();
  try {
    for (const tetrascope::ArrayInfo& array : Opened->file->arrays())
      Opened->names[static_cast<int>(array.association)].push_back(array.name);
  } catch (const tetrascope::Error&) {
    return;  // Other steps may be sound, and this one is reported when it is read.
  }
}

// Execute reports the failure, once.
bool vtkTetlodReader::TryToOpen() {
  try {
    Open();
    return true;
  } catch (const std::exception&) {
    return false;
  }
}

int vtkTetlodReader::CountArrays(bool onCells) {
  return static_cast<int>(Opened->names[int{onCells}].size());
}

const char* vtkTetlodReader::ArrayName(bool onCells, int index) {
  return index >= 0 && index < CountArrays(onCells) ? Opened->names[int{onCells}][index].c_str()
                                                    : nullptr;
}

int vtkTetlodReader::ArrayStatus(bool onCells, const char* name) {
  return int{name != nullptr && !Opened->unwanted.contains({onCells, name})};
}

void vtkTetlodReader::SetArrayStatus(bool onCells, const char* name, int status) {
  if (name == nullptr || ArrayStatus(onCells, name) == int{status != 0}) return;
  if (status != 0) {
    Opened->unwanted.erase({onCells, name});
  } else {
    Opened->unwanted.emplace(onCells, name);
  }
  Opened->hierarchy = nullptr;
  Opened->ahead.forget();
  Modified();
}

vtkStringArray* vtkTetlodReader::GetStoredBytes() {
  if (Opened->storedBytes) return Opened->storedBytes;
  const bool isOpen = TryToOpen();
  Opened->storedBytes = vtkSmartPointer<vtkStringArray>::New();
  if (!isOpen) return Opened->storedBytes;
  try {
    for (const auto& [name, bytes] : Opened->file->bytesByArray()) {
      Opened->storedBytes->InsertNextValue(name);
      Opened->storedBytes->InsertNextValue(std::to_string(bytes));
    }
  } catch (const std::exception&) {
    Opened->storedBytes->Reset();  // The step that is damaged is reported when it is read.
  }
  return Opened->storedBytes;
}

vtkStringArray* vtkTetlodReader::GetStoredBlocks() {
  vtkStringArray* paths = Opened->storedBlocks;
  paths->Reset();
  if (!TryToOpen()) return paths;
  try {
    for (const std::string& path : tetrascope::blockPathsOf(Opened->file->pieces(0)))
      paths->InsertNextValue(path);
  } catch (const std::exception&) {
    paths->Reset();  // The damage is reported when the step is read.
  }
  return paths;
}

bool vtkTetlodReader::ReportsTimes() const {
  return UseStoredTimes || Opened->file->times().size() > 1;
}

vtkSmartPointer<vtkDataObject> vtkTetlodReader::NewOutput(vtkDataObject* input) {
  try {
    const auto pieces =
        OutputsOriginal && TryToOpen() ? Opened->file->pieces(0) : std::vector<tetrascope::Piece>();
    if (!pieces.empty())
      return vtk::TakeSmartPointer(
          vtkDataObjectTypes::NewDataObject(tetrascope::typeOfOriginal(pieces)));
  } catch (const std::exception&) {
    return Superclass::NewOutput(input);
  }
  return Superclass::NewOutput(input);
}

int vtkTetlodReader::RequestInformation(vtkInformation* /*request*/,
                                        vtkInformationVector** /*inputs*/,
                                        vtkInformationVector* outputs) {
  vtkInformation& offered = *outputs->GetInformationObject(0);
  // The reader offers pieces only under MPI. A writer that streamed them would lose the hierarchy.
  if (tetrascope::hasOtherRanks()) offered.Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  offered.Remove(Pipeline::TIME_STEPS());
  offered.Remove(Pipeline::TIME_RANGE());
  offered.Remove(Pipeline::WHOLE_EXTENT());
  if (!TryToOpen()) return 1;
  // This comes before any step is read, so that the sound ones can still be written elsewhere.
  if (const std::string damage = std::exchange(Opened->unreportedDamage, {});
      !damage.empty() && tetrascope::worldCommunicator().rank() == 0)
    vtkErrorMacro(<< damage);
  if (const std::vector<double>& times = Opened->file->times(); ReportsTimes()) {
    offered.Set(Pipeline::TIME_STEPS(), times.data(), static_cast<int>(times.size()));
    offered.Set(Pipeline::TIME_RANGE(), std::array{times.front(), times.back()}.data(), 2);
  }
  if (OutputsOriginal)
    tetrascope::guarded(*this, [&] {
      if (const auto extent = tetrascope::wholeExtentOf(Opened->file->pieces(0)))
        offered.Set(Pipeline::WHOLE_EXTENT(), extent->data(), 6);
    });
  return 1;
}

int vtkTetlodReader::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                 vtkInformationVector* outputs) {
  vtkInformation& wanted = *outputs->GetInformationObject(0);
  Opened->wantedTime.reset();
  if (wanted.Has(Pipeline::UPDATE_TIME_STEP()) != 0)
    Opened->wantedTime = wanted.Get(Pipeline::UPDATE_TIME_STEP());
  return Superclass::RequestData(request, inputs, outputs);
}

void vtkTetlodReader::Execute(vtkDataObject* /*input*/, vtkDataObject* output) {
  using namespace tetrascope;
  Open();
  TetlodFile& file = *Opened->file;

  // A time that has been printed and read back may be a little short of the step's own.
  const std::vector<double>& times = file.times();
  constexpr double kTimeTolerance = 1e-9;
  const double time =
      Opened->wantedTime.value_or(times[0]) + kTimeTolerance * (times.back() - times[0]);
  const std::size_t step =
      std::max<std::ptrdiff_t>(1, std::ranges::upper_bound(times, time) - times.begin()) - 1;
  const std::size_t before = std::exchange(Opened->step, step);
  if (step != before) Opened->hierarchy = nullptr;
  const bool readsAhead = step == before + 1 && step + 1 < times.size();

  if (OutputsOriginal && !file.pieces(step).empty()) {
    DeferCut(nullptr);
    readOriginal(file, step, Opened->filter(), GetCommunicator(), Opened->writer, *output);
    // The file keeps what it has decoded last, so there is no result to take.
    if (readsAhead && GetCommunicator().isSingleRank()) {
      Opened->ahead.start({kNone, 0},
                          [file = Opened->file, next = step + 1, filter = Opened->filter()] {
                            file->original(next, file->pieces(next), filter);
                            return Tetrahedra();
                          });
    }
  } else {
    if (OutputsOriginal)
      warn(*this,
           "The file '" + FileName +
               "' holds a hierarchy but no original cells, so the output is a cut of tetrahedra.");
    WriteTetrahedra(step, readsAhead, *output);
  }
  if (ReportsTimes()) output->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), times[step]);
}

void vtkTetlodReader::WriteTetrahedra(std::size_t step, bool readsAhead, vtkDataObject& output) {
  using namespace tetrascope;
  auto* grid = vtkUnstructuredGrid::SafeDownCast(&output);
  if (grid == nullptr)
    throw Error("This step of '" + FileName + "' has no original cells, unlike the first.");
  const ArrayFilter filter = Opened->filter();
  constexpr double kMeasuringFraction = 0.5;
  const std::shared_ptr<TetlodFile> file = Opened->file;
  const std::size_t budget = GetCommunicator().isSingleRank() ? BudgetForFinest() : 0;
  if (!Opened->hierarchy) Opened->hierarchy = std::make_shared<std::shared_ptr<const Hierarchy>>();
  const auto made = Opened->hierarchy;
  const Tetrahedra read = Opened->ahead.take({step, budget}, [&] {
    return readTetrahedra(*file, step, filter, budget, *made,
                          progressOf(*this).part(0, kMeasuringFraction));
  });
  if (readsAhead)
    Opened->ahead.start({step + 1, budget}, [=] {
      return readTetrahedra(*file, step + 1, filter, budget, nullptr, {});
    });
  *made = read.hierarchy;
  const LazyHierarchy hierarchy = [=] {
    return *made ? *made : *made = file->hierarchy(step, filter, {});
  };
  if (read.finest) {
    const TetMesh& finest = read.finest->mesh;
    writeDataSet(finest, *grid);
    cacheRanges(*grid);
    replaceMetrics(metricsOfFinest(finest, file->inheritedBounds(step)), *grid);
    DeferCut(hierarchy);
  } else {
    WriteCut(read.hierarchy, grid, kMeasuringFraction);
  }
  for (const auto& [onCells, name] : Opened->unwanted)
    grid->GetAttributes(onCells ? vtkDataObject::CELL : vtkDataObject::POINT)
        ->RemoveArray(name.c_str());
  attachLazily(*grid, hierarchy, IsSizeChosen(), read.finest);
}
