#include "Readers/vtkTetlodReader.h"

#include <sys/stat.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkUnstructuredGrid.h>

#include "Bridge/HierarchyHandle.h"
#include "Bridge/Ranks.h"
#include "Core/Storage/Tetlod.h"

namespace {

/// Changes whenever the file is replaced or written to. Empty if there is none.
std::vector<long long> stampOf(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return {};
  return {static_cast<long long>(status.st_dev), static_cast<long long>(status.st_ino),
          status.st_size, status.st_ctim.tv_sec, status.st_ctim.tv_nsec};
}

}  // namespace

vtkStandardNewMacro(vtkTetlodReader);

vtkTetlodReader::vtkTetlodReader() { SetNumberOfInputPorts(0); }

// Its pieces are for ranks. A writer that pulled them one by one would lose the hierarchy.
int vtkTetlodReader::RequestInformation(vtkInformation* /*request*/,
                                        vtkInformationVector** /*inputs*/,
                                        vtkInformationVector* outputs) {
  if (tetrascope::hasOtherRanks())
    outputs->GetInformationObject(0)->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  return 1;
}

void vtkTetlodReader::Execute(vtkDataObject* /*input*/, vtkDataObject* output) {
  if (const auto stamp = stampOf(FileName); stamp.empty() || stamp != OpenStamp) {
    Open = tetrascope::openTetlod(FileName);
    OpenStamp = stamp;
  }
  WriteCut(Open, output, 0);
  tetrascope::attachHierarchy(*vtkUnstructuredGrid::SafeDownCast(output), Open);
}
