#pragma once

#include <set>

#include "TetrascopeReadersModule.h"
#include "vtkBuildHierarchy.h"

namespace tetrascope {
class RunWriter;
class UpstreamErrors;
}  // namespace tetrascope

/// Writes one or all time steps of its input to a .tetlod file, with a hierarchy.
class TETRASCOPEREADERS_EXPORT vtkTetlodWriter : public vtkBuildHierarchy {
 public:
  static vtkTetlodWriter* New();
  vtkTypeMacro(vtkTetlodWriter, vtkBuildHierarchy);

  vtkSetStdStringFromCharMacro(FileName);
  vtkSetMacro(AlwaysRebuild, bool);
  vtkSetMacro(WriteAllTimeSteps, bool);
  vtkSetMacro(Appends, bool);
  vtkSetMacro(MaximumError, double);
  vtkSetClampMacro(ErrorUnits, int, 0, 1);

  /// Returns 1 on success.
  int Write();

 protected:
  vtkTetlodWriter();
  ~vtkTetlodWriter() override;

  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;
  void Execute(vtkDataObject* input, vtkDataObject* output) override;

 private:
  std::string FileName;
  bool AlwaysRebuild = false;
  bool WriteAllTimeSteps = false;
  bool Appends = false;
  double MaximumError = 0;
  int ErrorUnits = 0;

  std::vector<double> Times;  ///< Those of the input, if all are to be written.
  std::size_t NextTime = 0;
  bool HasOnlyProbe = false;
  bool WasStreamed = false;  ///< The last of those steps was too large to be read whole.
  /// It lasts from one step to the next, which it predicts from.
  std::unique_ptr<tetrascope::RunWriter> Run;
  std::set<std::string> RunMessages;  ///< Each is given once in a run.
  /// Listens from the request for the input until it has come.
  std::unique_ptr<tetrascope::UpstreamErrors> Errors;
};
