#include "Representations/ClientCut.h"

#include "Core/Base/Error.h"

namespace tetrascope {

ClientCut::Choice ClientCut::choose(MultiresolutionProp& prop) const {
  Choice choice;
  try {
    if (view_ && prop.placed.volume->cellCount() > 0) choice.cut = prop.chooseFor(*view_);
  } catch (const std::exception& error) {
    choice.error = error.what();
  }
  return choice;
}

bool ClientCut::isOutdated(MultiresolutionProp& prop) {
  const auto [cut, error] = choose(prop);
  return cut.patches != taken_.cut.patches || cut.arrays != taken_.cut.arrays ||
         error != taken_.error;
}

TetMesh ClientCut::take(MultiresolutionProp& prop) {
  taken_ = choose(prop);
  if (!taken_.error.empty()) throw Error(taken_.error);
  TetMesh cut;
  for (const Index number : taken_.cut.patches) {
    const auto patch = taken_.cut.load(number);
    TetMesh part;
    part.points = patch->mesh.points;
    part.cells = patch->mesh.cells;
    part.singlePrecision = patch->mesh.singlePrecision;
    for (const std::size_t array : taken_.cut.arrays)
      part.arrays.push_back(patch->mesh.arrays[array]);
    if (number == taken_.cut.patches.front()) {
      cut = std::move(part);
    } else {
      append(cut, part);
    }
  }
  return cut;
}

}  // namespace tetrascope
