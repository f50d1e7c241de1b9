#include "Core/Rendering/DrawGeometry.h"

#include "Core/Base/Parallel.h"
#include "Core/Mesh/StarMatching.h"
#include "Core/Mesh/Weld.h"
#include "Core/Platform/Memory.h"

namespace tetrascope {
namespace {

std::uint64_t hashOf(const Patch& patch, const UnitFrame& frame) {
  std::uint64_t hash = hashOfGeometry(patch.mesh);
  for (const double number : {frame.centre.x, frame.centre.y, frame.centre.z, frame.scale})
    hash = mixBits(hash ^ std::bit_cast<std::uint64_t>(number));
  for (const Index id : patch.vertexIds) hash = mixBits(hash ^ id);
  return hash;
}

constexpr int kHues = 1024;

}  // namespace

DrawGeometry::DrawGeometry(const Patch& patch, const UnitFrame& frame, std::uint64_t hash)
    : positions(largeVector<Vec3f>(patch.mesh.points.size())),
      vertexIds(patch.vertexIds),
      cells(largeVector<Tet>(patch.mesh.cells.size())),
      hue(static_cast<float>(hash % kHues) / kHues) {
  parallelEach(positions.size(), [&](std::size_t i) {
    positions[i] = frame.position(patch.mesh.points[i]).as<float>();
  });
  std::ranges::copy(patch.mesh.cells, cells.begin());
}

const std::vector<Neighbours>* DrawGeometry::neighboursIfReused() const {
  if (!isUsed_.exchange(true)) return nullptr;
  matching_.run(
      [&] { neighbours_ = neighboursByStars(cells, vertexStars(cells, positions.size())); });
  return &neighbours_;
}

std::span<const Index> DrawGeometry::firstCoincident(const TetMesh& mesh) const {
  if (vertexIds.empty())
    welding_.run([&] { firstCoincident_ = firstCoincidentPoints(mesh.points); });
  return firstCoincident_;
}

std::shared_ptr<const DrawGeometry> GeometryCache::geometryOf(const Patch& patch,
                                                              const UnitFrame& frame) {
  const std::uint64_t hash = hashOf(patch, frame);
  std::unique_lock lock(mutex_);
  if (const auto known = byHash_.find(hash); known != byHash_.end()) return known->second;
  lock.unlock();
  auto geometry = std::make_shared<const DrawGeometry>(patch, frame, hash);
  lock.lock();
  return byHash_.emplace(hash, std::move(geometry)).first->second;
}

void GeometryCache::dropUnused() {
  std::erase_if(byHash_, [](const auto& entry) { return entry.second.use_count() == 1; });
}

}  // namespace tetrascope
