#include "Core/Formats/TetGen/TetGenMesher.h"

#include <charconv>
#include <cstring>
#include <fstream>

#include "Core/Formats/TetGen/TetGen.h"
#include "Core/Platform/ChildProcess.h"
#include "Core/Platform/Paths.h"

namespace tetrascope {
namespace {

/// Coordinates of about unit size, with the axes cycled `turn` times. Every step is exact in
/// floating point, so flat boundaries stay flat.
class ExactFrame {
 public:
  ExactFrame(const Box& box, int turn)
      : scale_(std::ldexp(1, -std::ilogb(box.diagonal()))), turn_(turn) {
    for (int axis = 0; axis < 3; ++axis)
      origin_[axis] = std::abs(box.centre()[axis]) > 2 * box.diagonal() ? box.low[axis] : 0;
  }

  Vec3 into(const Vec3& point) const { return turned(scale_ * (point - origin_), turn_); }
  Vec3 outOf(const Vec3& point) const { return origin_ + (1 / scale_) * turned(point, 2 * turn_); }

 private:
  static Vec3 turned(const Vec3& p, int turn) {
    return {p[turn % 3], p[(turn + 1) % 3], p[(turn + 2) % 3]};
  }

  Vec3 origin_;
  double scale_;
  int turn_;
};

template <class... Numbers>
void addLine(std::string& text, Numbers... numbers) {
  std::array<char, 32> digits{};
  ((text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), numbers).ptr) += ' '),
   ...);
  text.back() = '\n';
}

void writeSmesh(const std::string& path, std::span<const Vec3> points,
                std::span<const Tri> triangles, const ExactFrame& frame) {
  std::string text;
  addLine(text, points.size(), 3, 0, 0);
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Vec3 p = frame.into(points[i]);
    addLine(text, i, p.x, p.y, p.z);
  }
  addLine(text, triangles.size(), 0);
  for (const auto& [a, b, c] : triangles) addLine(text, 3, a, b, c);
  text += "0\n0\n";  // no holes or regions: the walls tell which is which
  std::ofstream file(path, std::ios::binary);
  if (!(file << text << std::flush))
    throw Error("Cannot write '" + path + "' for TetGen: " + std::strerror(errno) + ".");
}

std::string lastWords(std::string output) {
  constexpr std::size_t kMaxLetters = 200;
  std::ranges::replace_if(
      output, [](char c) { return c < ' '; }, ' ');
  output.erase(output.find_last_not_of(' ') + 1);
  output.erase(0, output.size() - std::min(output.size(), kMaxLetters));
  return output.empty() ? "" : " Its last words were: \"" + output + "\".";
}

void checkEnd(const ProgramEnd& end) {
  switch (end.kind) {
    case ProgramEnd::Kind::NotStarted:
      throw Error("Cannot start the program 'tetgen': " + end.cause +
                  ". Install TetGen on the PATH, or use SimplifyVolume.");
    case ProgramEnd::Kind::TimedOut:
      throw Error("TetGen did not finish within the TimeLimit, and was stopped.");
    case ProgramEnd::Kind::Crashed:
      throw MeshingFailure("TetGen crashed (" + end.cause + ")." + lastWords(end.output));
    case ProgramEnd::Kind::Exited:
      if (end.code != 0)
        throw MeshingFailure("TetGen failed with status " + std::to_string(end.code) + "." +
                             lastWords(end.output));
  }
}

void readCells(const std::string& path, const ExactFrame& frame, TetMesh& mesh) {
  const MixedMesh made = readTetGen(path);
  if (made.points.size() < mesh.points.size() || made.blocks.size() != 1 ||
      made.blocks[0].kind != CellKind::Tetrahedron)
    throw Error("It is not a tetrahedral mesh on the given points.");
  for (std::size_t i = mesh.points.size(); i < made.points.size(); ++i) {
    const Vec3& p = mesh.points.emplace_back(frame.outOf(made.points[i]));
    mesh.singlePrecision &= p == roundedToFloat(p);
  }
  mesh.cells.resize(made.blocks[0].size());
  std::memcpy(mesh.cells.data(), made.blocks[0].nodes.data(), mesh.cells.size() * sizeof(Tet));
}

}  // namespace

DelaunayMesher tetGenMesher(std::optional<double> seconds) {
  return [seconds](TetMesh& mesh, std::span<const Tri> triangles, int attempt,
                   const Progress& progress) {
    // TetGen usually takes a fortieth of this.
    const double ample = 20 + 1e-3 * static_cast<double>(mesh.points.size());
    const ExactFrame frame(boundingBox(mesh.points), attempt);
    const TemporaryFolder folder;
    writeSmesh(textOf(folder.path() / "mesh.smesh"), mesh.points, triangles, frame);
    // Keep the triangles (Y), merge none (M), keep the points' numbers (J), write no faces (F).
    checkEnd(
        runProgram({"tetgen", "-pYMJFQ", "mesh.smesh"}, folder, seconds.value_or(ample), progress));
    try {
      readCells(textOf(folder.path() / "mesh.1.node"), frame, mesh);
    } catch (const Error& error) {
      throw MeshingFailure(std::string("TetGen left no usable result. ") + error.what());
    }
  };
}

}  // namespace tetrascope
