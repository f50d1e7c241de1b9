#include "Core/Formats/Tetlod/Tetlod.h"

#include "Core/Formats/Tetlod/TetlodFile.h"

namespace tetrascope {

void writeTetlod(const std::string& path, const Hierarchy& hierarchy, const Progress& progress) {
  writeTetlod(path, [&](RecordWriter& file) { return writeHierarchy(file, hierarchy, progress); });
}

void writeTetlod(const std::string& path, const std::function<Block(RecordWriter&)>& write) {
  RecordWriter file(path);
  StepRecord step;
  step.ownHierarchy = write(file);
  file.addRecord(encodeStep(step));
  file.finish();
}

std::shared_ptr<const Hierarchy> openTetlod(const std::string& path) {
  return TetlodFile::open(path)->hierarchy(0, {}, {});
}

}  // namespace tetrascope
