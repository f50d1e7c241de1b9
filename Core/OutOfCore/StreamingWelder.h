#pragma once

#include <map>

#include "Core/Hierarchy/Patches/LevelBuilder.h"

namespace tetrascope {

/// Gives global vertex ids to the pieces of a mesh as they arrive one by one. Coincident points of
/// different pieces get one id if their values agree, labels aside. Only hashes of the points on
/// open faces stay in memory.
class StreamingWelder {
 public:
  /// Keeps the arrays, the channels' ranges and the number of vertex ids in `info` up to date. It
  /// must outlive this object.
  explicit StreamingWelder(PatchDirectory& info) : info_(info) {}

  /// Welds a piece, and returns it with its vertex ids. Throws an Error if its arrays differ from
  /// those of the pieces before.
  Brick take(TetMesh piece);

  /// The ids of the points that coincide with one that has other values. They must not move, or a
  /// crack would open. An id may be listed more than once.
  const std::vector<Index>& unweldedIds() const { return unweldedIds_; }

 private:
  /// A point, as hashes of its position and its values. The point itself would take several times
  /// the room.
  struct Slot {
    std::uint64_t position = 0;
    std::uint32_t values = 0;
    Index id = kNone;
  };

  void noteArrays(TetMesh& piece);
  void translateText(Array& array, std::size_t number);
  Index find(const Slot& point, bool& differs);
  void insert(const Slot& point);

  PatchDirectory& info_;
  bool isFirst_ = true;
  std::vector<std::map<std::string, Index>> words_;  ///< By array: each string's index in `info_`.
  /// A hash table with linear probing, whose size is a power of two.
  std::vector<Slot> borders_ = std::vector<Slot>(1024);
  std::size_t borderCount_ = 0;
  std::vector<Index> unweldedIds_;
};

}  // namespace tetrascope
