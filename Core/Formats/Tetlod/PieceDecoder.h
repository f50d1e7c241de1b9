#pragma once

#include <functional>
#include <unordered_map>

#include "Core/Formats/Tetlod/Piece.h"

namespace tetrascope {

/// Which point and cell arrays to read. An empty function stands for all. Ghost flags are always
/// read.
using ArrayFilter = std::function<bool(const ArrayInfo&)>;

/// Decodes datasets from a file. It keeps what the last call has decoded, so the next step of an
/// unchanged mesh costs only its values, and its blocks share their meshes with the last one's.
class PieceDecoder {
 public:
  /// Throws an Error if a block that is needed is damaged.
  std::vector<Dataset> decode(const InputFile& file, std::span<const Piece> pieces,
                              const ArrayFilter& filter);

 private:
  struct Cache {
    std::unordered_map<std::uint64_t, std::shared_ptr<const BlockStencils>> cells;  ///< By hash.
    std::unordered_map<std::uint64_t, std::shared_ptr<const BlockMesh>> meshes;     ///< By hash.
    std::unordered_map<std::uint64_t, Array> arrays;  ///< By the offset of the chain's last block.
  };

  Array decodeChain(const InputFile& file, const StoredArray& stored,
                    const BlockStencils& stencils) const;
  DataBlock decodeBlock(const InputFile& file, const StoredBlock& stored, const ArrayFilter& filter,
                        Cache& used) const;

  Cache cache_;
};

}  // namespace tetrascope
