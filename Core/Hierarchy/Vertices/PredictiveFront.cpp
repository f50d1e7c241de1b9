#include "Core/Hierarchy/Vertices/PredictiveFront.h"

namespace tetrascope {

void PredictiveFront::splitWithForced(Index vertex, std::size_t budget) {
  waiting_.assign({vertex});
  while (!waiting_.empty() && mesh_.cellCount() <= budget) {
    const Index latest = mesh_.latestAround(tables_.forest[waiting_.back()].slot);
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
