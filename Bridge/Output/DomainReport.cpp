#include "Bridge/Output/DomainReport.h"

#include "Bridge/Output/ErrorReport.h"

namespace tetrascope {

Domain DomainReport::gathered(const TetMesh& mesh) const {
  Domain own = domainOf(mesh);
  if (comm_.isSingleRank()) return own;
  std::vector<std::vector<Vec3>> points(comm_.size());
  std::vector<std::vector<Tri>> faces(comm_.size());
  points[0] = std::move(own.boundary.points);
  faces[0] = std::move(own.boundary.cells);
  points = comm_.allToAll(points);
  faces = comm_.allToAll(faces);
  Domain all;
  all.volume = comm_.allReduceSum(own.volume);
  for (Index rank = 0; rank < comm_.size(); ++rank)
    append(all.boundary, TriMesh{std::move(points[rank]), std::move(faces[rank]), {}});
  return all;
}

void DomainReport::addTo(vtkDataObject& output, const TetMesh& result) const {
  Domain domain = gathered(result);
  DomainChange change;
  if (comm_.rank() == 0) change = compareDomains(original_, std::move(domain), {});
  change = comm_.allGather(change)[0];
  addMetric("VolumeChange", change.volume, output);
  addMetric("BoundaryError", change.boundaryError, output);
}

}  // namespace tetrascope
