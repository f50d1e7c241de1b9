#include <algorithm>
#include <cstdlib>

#include "Core/Base/Error.h"
#include "Core/Formats/Medit/Medit.h"
#include "Core/Formats/TetGen/TetGen.h"

namespace tetrascope {
namespace {

/// What a reader accepts must be safe for VTK to use.
void check(const MixedMesh& mesh) {
  for (const CellBlock& block : mesh.blocks) {
    if (std::ranges::any_of(block.nodes, [&](Index node) { return node >= mesh.points.size(); }))
      std::abort();
  }
  for (const Array& array : mesh.arrays) {
    if (array.size() !=
        (array.association == Association::Points ? mesh.points.size() : mesh.cellCount()))
      std::abort();
  }
}

/// The input holds up to three files. This marks the end of each, and is unlikely in binary ones.
constexpr std::string_view kSeparator = "|--|";

void read(std::string_view input) {
  std::vector<std::string> files;
  for (std::size_t at = 0, end = 0; end != std::string_view::npos; at = end + kSeparator.size()) {
    end = input.find(kSeparator, at);
    files.emplace_back(input.substr(at, end - at));
  }
  const std::size_t count = files.size();
  files.resize(3);
  try {
    if (startsMedit(files[0])) {
      const auto solution = count > 1 ? meditStream("solution", files[1]) : nullptr;
      check(parseMedit(*meditStream("mesh", files[0]), solution.get(), input.size() % 2 == 0));
    } else {
      Scanner nodes("nodes", files[0]);
      Scanner elements("elements", files[1]);
      Scanner faces("faces", files[2]);
      check(parseTetGen(nodes, elements, count > 2 ? &faces : nullptr));
    }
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
