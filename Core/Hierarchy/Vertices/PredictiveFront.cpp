#include "Core/Hierarchy/Vertices/PredictiveFront.h"

namespace tetrascope {

bool PredictiveFront::mayCollapse(Index vertex) const {
  for (const Index slot : {tables_.forest[vertex].slot, tables_.forest.removedSlot(vertex)}) {
    Index earliest = vertex;
    for (const Index corner : mesh_.star(slot)) {
      for (const Index other : mesh_.cellOf(corner).slots)
        earliest = std::min(earliest, mesh_.parentAt(other));
    }
    if (earliest < vertex) return false;
  }
  return true;
}

void PredictiveFront::splitWithForced(Index vertex, std::size_t budget) {
  waiting_.assign({vertex});
  while (!waiting_.empty() && mesh_.cellCount() <= budget) {
    Index latest = waiting_.back();
    for (const Index corner : mesh_.star(tables_.forest[latest].slot)) {
      for (const Index other : mesh_.cellOf(corner).slots)
        latest = std::max(latest, mesh_.vertexAt(other));
    }
    if (latest == waiting_.back()) {
      splitAndNote(latest);
      waiting_.pop_back();
    } else {
      waiting_.push_back(latest);
    }
  }
}

void PredictiveFront::split(Index vertex) {
  const auto fan = coder_.decode(mesh_, vertex);
  mesh_.split(vertex);
  for (const FrontMesh::Cell& cell : fan) mesh_.add(cell);
}

}  // namespace tetrascope
