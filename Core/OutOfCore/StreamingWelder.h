#pragma once

#include <map>

#include "Core/Hierarchy/Patches/LevelBuilder.h"

namespace tetrascope {

/// Makes one mesh of pieces that come one by one, and remembers only their borders. Points in one
/// place get one id if their values agree.
class StreamingWelder {
 public:
  /// Fills in what `info` says about the arrays and the vertex ids.
  explicit StreamingWelder(PatchDirectory& info) : info_(info) {}

  /// Throws an Error if its arrays are not those of the pieces before.
  Brick take(TetMesh piece);

  /// The ids of points whose twins have other values. These must not move, or a crack would open.
  const std::vector<Index>& unweldedIds() const { return unweldedIds_; }

 private:
  /// Hashes stand for the point, which would take several times the room.
  struct Slot {
    std::uint64_t place = 0;
    std::uint32_t values = 0;
    Index id = kNone;
  };

  void noteArrays(TetMesh& piece);
  void translateText(Array& array, std::size_t number);
  Index find(const Slot& point, bool& differs);
  void insert(const Slot& point);

  PatchDirectory& info_;
  bool isFirst_ = true;
  std::vector<std::map<std::string, Index>> words_;  ///< By array.
  std::vector<Slot> borders_ = std::vector<Slot>(1024);
  std::size_t borderCount_ = 0;
  std::vector<Index> unweldedIds_;
};

}  // namespace tetrascope
