#pragma once

#include <vtkDataObjectAlgorithm.h>
#include <vtkSmartPointer.h>

#include <string>
#include <vector>

#include "TetrascopeFiltersModule.h"

namespace tetrascope {
class Communicator;
}

/// The base of all Tetrascope algorithms. It takes any dataset or composite dataset, and
/// turns what Execute throws into an error message and an empty output.
class TETRASCOPEFILTERS_EXPORT vtkTetrascopeAlgorithm : public vtkDataObjectAlgorithm {
 public:
  vtkAbstractTypeMacro(vtkTetrascopeAlgorithm, vtkDataObjectAlgorithm);

  /// The names of the arrays that steer the work, for the algorithms that are steered.
  void AddArray(const char* name);
  void ClearArrays() { Clear(Arrays); }

  /// The arrays' own limits, for the algorithms that take them; see ArrayLimits.
  void AddArrayError(const char* name, const char* limit);
  void ClearArrayErrors() { Clear(ArrayErrors); }

 protected:
  /// Does the work, and reports failure by throwing. `input` or `output` is null for an algorithm
  /// without such a port.
  virtual void Execute(vtkDataObject* input, vtkDataObject* output) = 0;

  /// Makes an empty output of the right type, by default an unstructured grid. `input` may be null.
  virtual vtkSmartPointer<vtkDataObject> NewOutput(vtkDataObject* input);

  /// A NewOutput for algorithms that keep a composite input's blocks.
  static vtkSmartPointer<vtkDataObject> NewOutputLike(vtkDataObject* input,
                                                      int dataSetType = VTK_UNSTRUCTURED_GRID);

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestDataObject(vtkInformation* request, vtkInformationVector** inputs,
                        vtkInformationVector* outputs) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;

#ifndef __VTK_WRAP__
  /// How Execute runs when the data is distributed.
  enum class MpiMode {
    Gathered,     ///< On rank 0, with all of the input. The default for a filter.
    Independent,  ///< On each rank, with no communication. The default for a source.
    Distributed,  ///< On each rank, with collective calls through `GetCommunicator`.
  };
  virtual MpiMode GetMpiMode() {
    return GetNumberOfInputPorts() > 0 ? MpiMode::Gathered : MpiMode::Independent;
  }

  /// These two are for use within Execute. All ports' inputs are gathered if that of port 0 is.
  const tetrascope::Communicator& GetCommunicator() const { return *CurrentCommunicator; }
  vtkDataObject* InputAt(int port) const { return Inputs[port]; }

  /// These two change a property that is a list.
  template <class T>
  void Append(std::vector<T>& list, const T& value) {
    list.push_back(value);
    Modified();
  }
  template <class T>
  void Clear(std::vector<T>& list) {
    list.clear();
    Modified();
  }
#endif

  std::vector<std::string> Arrays;
  std::vector<std::string> ArrayErrors;

 private:
  const tetrascope::Communicator* CurrentCommunicator = nullptr;
  std::vector<vtkSmartPointer<vtkDataObject>> Inputs;
};
