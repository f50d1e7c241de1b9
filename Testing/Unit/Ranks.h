#pragma once

#include <barrier>
#include <map>
#include <thread>

#include "Core/Partition/Communicator.h"
#include "Core/Spatial/CountingSort.h"
#include "Testing/Unit/Meshes.h"

namespace tetrascope::testing {

/// Ranks that are threads.
class Threads : public Communicator {
 public:
  struct Post {
    explicit Post(Index size) : letters(size), meeting(size) {}
    std::vector<std::vector<Bytes>> letters;
    std::barrier<> meeting;
  };

  Threads(Post& post, Index rank) : post_(post), rank_(rank) {}
  Index rank() const override { return rank_; }
  Index size() const override { return post_.letters.size(); }

  std::vector<Bytes> allToAllBytes(std::vector<Bytes> messages) const override {
    post_.letters[rank_] = messages;
    post_.meeting.arrive_and_wait();
    for (Index sender = 0; sender < size(); ++sender)
      messages[sender] = post_.letters[sender][rank_];
    post_.meeting.arrive_and_wait();
    return messages;
  }

 private:
  Post& post_;
  Index rank_;
};

/// Each rank's result for the cells nearest to a random place. Of four ranks, the second has none.
template <std::size_t N, class Work>
auto onRanks(Index size, const Mesh<N>& mesh, Work work) {
  Random random(size);
  std::vector<Vec3> seats(size);
  for (Vec3& seat : seats) seat = mesh.points[random() % mesh.points.size()];
  if (size == 4) seats[1] = {1e9, 0, 0};
  const Groups cells = groupIndices(mesh.cells.size(), size, [&](Index cell) {
    const Vec3 middle = centroid(mesh.corners(mesh.cells[cell]));
    return std::ranges::min_element(
               seats, {}, [&](const Vec3& seat) { return squaredLength(seat - middle); }) -
           seats.begin();
  });
  Threads::Post post(size);
  std::vector<decltype(work(kSingleRank, mesh))> results(size);
  std::vector<std::thread> threads;
  for (Index rank = 0; rank < size; ++rank)
    threads.emplace_back(
        [&, rank] { results[rank] = work(Threads(post, rank), extractCells(mesh, cells[rank])); });
  for (std::thread& thread : threads) thread.join();
  return results;
}

/// Joins the points that agree in place and in the first array.
template <class Result>
auto merged(const std::vector<Result>& results) {
  auto all = extractCells(results[0].mesh, {});
  for (const Result& result : results) append(all, result.mesh);
  std::map<std::array<double, 4>, Index> firsts;
  for (auto& cell : all.cells) {
    for (Index& vertex : cell) {
      const Vec3& p = all.points[vertex];
      vertex =
          firsts.try_emplace({p.x, p.y, p.z, all.arrays[0].get(vertex, 0)}, vertex).first->second;
    }
  }
  dropUnusedPoints(all);
  return all;
}

}  // namespace tetrascope::testing
