#include <algorithm>
#include <cstdlib>

#include "Core/Base/Error.h"
#include "Core/Formats/Medit/Medit.h"
#include "Core/Formats/TetGen/TetGen.h"

namespace tetrascope {
namespace {

/// What a reader accepts must be safe for VTK to use.
void check(const MixedMesh& mesh) {
  std::size_t cells = 0;
  for (const CellBlock& block : mesh.blocks) {
    cells += block.size();
    if (std::ranges::any_of(block.nodes, [&](Index node) { return node >= mesh.points.size(); }))
      std::abort();
  }
  for (const Array& array : mesh.arrays) {
    if (array.size() != (array.association == Association::Points ? mesh.points.size() : cells))
      std::abort();
  }
}

/// A '|' parts the two files.
void read(const std::string& input) {
  const std::size_t split = std::min(input.find('|'), input.size());
  Scanner first("first", input.substr(0, split));
  Scanner second("second", input.substr(std::min(split + 1, input.size())));
  try {
    check(numberIn(first.peek())
              ? parseTetGen(first, second)
              : parseMedit(first, split < input.size() ? &second : nullptr, input.size() % 2 == 0));
  } catch (const Error&) {
    return;
  }
}

}  // namespace
}  // namespace tetrascope

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  tetrascope::read({data, size});
  return 0;
}
