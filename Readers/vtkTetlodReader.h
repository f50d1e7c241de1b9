#pragma once

#include "TetrascopeReadersModule.h"
#include "vtkAdaptMesh.h"

class vtkStringArray;

/// Outputs one time step of a .tetlod file: a cut with its hierarchy attached, or the dataset as it
/// was written.
class TETRASCOPEREADERS_EXPORT vtkTetlodReader : public vtkAdaptMesh {
 public:
  static vtkTetlodReader* New();
  vtkTypeMacro(vtkTetlodReader, vtkAdaptMesh);

  vtkSetStdStringFromCharMacro(FileName);
  vtkSetMacro(OutputsOriginal, bool);
  vtkSetMacro(UseStoredTimes, bool);

  /// ParaView's usual array selection. Arrays are read unless they have been turned off.
  int GetNumberOfPointArrays() { return CountArrays(false); }
  int GetNumberOfCellArrays() { return CountArrays(true); }
  const char* GetPointArrayName(int index) { return ArrayName(false, index); }
  const char* GetCellArrayName(int index) { return ArrayName(true, index); }
  int GetPointArrayStatus(const char* name) { return ArrayStatus(false, name); }
  int GetCellArrayStatus(const char* name) { return ArrayStatus(true, name); }
  void SetPointArrayStatus(const char* name, int status) { SetArrayStatus(false, name, status); }
  void SetCellArrayStatus(const char* name, int status) { SetArrayStatus(true, name, status); }

  /// Pairs of an array's name and the bytes that it takes in all steps. The mesh's name is empty.
  /// There are none if the file holds only a hierarchy.
  vtkStringArray* GetStoredBytes();

  /// The path of each of the first step's blocks, such as "/boundary/inlet". There are none unless
  /// its dataset is composite.
  vtkStringArray* GetStoredBlocks();

 protected:
  vtkTetlodReader();
  ~vtkTetlodReader() override;

  vtkSmartPointer<vtkDataObject> NewOutput(vtkDataObject* input) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;
  void Execute(vtkDataObject* input, vtkDataObject* output) override;

 private:
  int CountArrays(bool onCells);
  const char* ArrayName(bool onCells, int index);
  int ArrayStatus(bool onCells, const char* name);
  void SetArrayStatus(bool onCells, const char* name, int status);

  /// Opens the file anew if it has changed. Throws an Error if it cannot.
  void Open();
  bool TryToOpen();
  bool ReportsTimes() const;
  void WriteTetrahedra(std::size_t step, bool readsAhead, vtkDataObject& output);

  std::string FileName;
  bool OutputsOriginal = false;
  bool UseStoredTimes = false;

  struct State;
  std::unique_ptr<State> Opened;
};
