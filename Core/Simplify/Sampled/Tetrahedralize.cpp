#include "Core/Simplify/Sampled/Tetrahedralize.h"

#include <charconv>
#include <cstring>
#include <fstream>
#include <map>

#include "Core/Formats/TetGen.h"
#include "Core/Mesh/FaceMatcher.h"
#include "Core/Mesh/Weld.h"
#include "Core/Segment/Share.h"
#include "Core/Support/ChildProcess.h"
#include "Core/Support/Error.h"

namespace tetrascope {
namespace {

/// Near to unit size and with the axes in turn, by steps that round nothing: flat walls stay flat.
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
  constexpr std::size_t kMostLetters = 200;
  std::ranges::replace_if(
      output, [](char c) { return c < ' '; }, ' ');
  output.erase(output.find_last_not_of(' ') + 1);
  output.erase(0, output.size() - std::min(output.size(), kMostLetters));
  return output.empty() ? "" : " Its last words were: \"" + output + "\".";
}

void checkEnd(const ProgramEnd& end) {
  switch (end.kind) {
    case ProgramEnd::Kind::NotStarted:
      throw Error(std::string("Cannot start the program 'tetgen': ") + std::strerror(end.code) +
                  ". Install TetGen on the PATH, or use SimplifyVolume.");
    case ProgramEnd::Kind::TimedOut:
      throw Error("TetGen did not finish within the TimeLimit, and was stopped.");
    case ProgramEnd::Kind::Crashed:
      throw TetGenFailure(std::string("TetGen crashed (") + strsignal(end.code) + ")." +
                          lastWords(end.output));
    case ProgramEnd::Kind::Exited:
      if (end.code != 0)
        throw TetGenFailure("TetGen failed with status " + std::to_string(end.code) + "." +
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

/// Spreads each wall's regions to the cells on its sides, and on from there.
std::vector<Index> regionsBetween(const Walls& walls, std::span<const Tet> cells) {
  const TriMesh& surface = walls.surface();
  std::map<Tri, Index> behind;
  std::size_t unmet = 0;
  for (Index i = 0; i < surface.cells.size(); ++i) {
    const auto [a, b, c] = surface.cells[i];
    behind[lowestFirst({a, b, c})] = walls.sidesOf(i)[0];
    behind[lowestFirst({a, c, b})] = walls.sidesOf(i)[1];
    unmet += walls.sidesOf(i)[1] == kNone ? 1 : 2;
  }
  std::vector<Neighbours> neighbours = faceNeighbours(cells);
  std::vector<Index> regions(cells.size(), kNone);
  std::vector<Index> reached;
  bool leaks = false;
  for (Index corner = 0; corner < 4 * cells.size(); ++corner) {
    const Tri face = oppositeFace(cells, corner);
    if (std::ranges::max(face) >= surface.points.size()) continue;
    const auto wall = behind.find(lowestFirst(face));
    if (wall == behind.end() || wall->second == kNone) continue;
    neighbours[corner / 4][corner % 4] = corner / 4;
    regions[corner / 4] = wall->second;
    reached.push_back(corner / 4);
    --unmet;
  }
  for (std::size_t next = 0; next < reached.size(); ++next) {
    const Index cell = reached[next];
    for (const Index other : neighbours[cell]) {
      if (other != kNone && regions[other] == kNone)
        regions[reached.emplace_back(other)] = regions[cell];
      leaks |= other == kNone || regions[other] != regions[cell];
    }
  }
  if (leaks || unmet != 0)
    throw TetGenFailure("TetGen made a mesh that does not fit the boundary.");
  return regions;
}

Filling fillOnce(const Walls& walls, Filling filling, int turn, double seconds,
                 const Progress& progress) {
  TetMesh& mesh = filling.mesh;
  const ExactFrame frame(boxAround(mesh.points), turn);
  const TemporaryFolder folder;
  writeSmesh(folder.path() / "mesh.smesh", mesh.points, walls.surface().cells, frame);
  // Keep the triangles (Y), merge none (M), keep the points' numbers (J), write no faces (F).
  checkEnd(runProgram({"tetgen", "-pYMJFQ", "mesh.smesh"}, folder, seconds, progress));
  try {
    readCells(folder.path() / "mesh.1.node", frame, mesh);
  } catch (const Error& error) {
    throw TetGenFailure(std::string("TetGen left no usable result. ") + error.what());
  }
  filling.regions = regionsBetween(walls, mesh.cells);
  std::size_t cell = 0;
  std::erase_if(mesh.cells, [&](const Tet& /*tet*/) { return filling.regions[cell++] == kNone; });
  std::erase(filling.regions, kNone);
  if (!std::ranges::all_of(mesh.cells,
                           [&](const Tet& tet) { return signedVolume(mesh.corners(tet)) > 0; }))
    throw TetGenFailure("TetGen made a flat cell.");

  const std::size_t given = filling.sources.size();
  filling.sources.resize(mesh.points.size(), filling.sources[0]);
  for (const Tet& tet : mesh.cells) {
    if (std::ranges::max(tet) >= given)
      filling.sources[std::ranges::max(tet)] = filling.sources[std::ranges::min(tet)];
  }
  return filling;
}

Filling fillInAnyTurn(const Walls& walls, const Filling& start, double seconds,
                      const Progress& progress) {
  // TetGen fails on some sound input too, but seldom for every order of the axes.
  for (int turn = 0;; ++turn) {
    try {
      return fillOnce(walls, start, turn, seconds, progress);
    } catch (const TetGenFailure& failure) {
      if (turn < 2) continue;
      throw TetGenFailure(failure.what() +
                          std::string(" It cannot fill a boundary that crosses or touches itself; "
                                      "SimplifyVolume takes such meshes."));
    }
  }
}

/// The walls' points, and then all ranks' samples.
Filling pointsToJoin(const Walls& walls, const Original& original, std::span<const Index> samples) {
  Filling start{{walls.surface().points, {}, {}, walls.surface().singlePrecision}, {}, {}};
  for (Index point = 0; point < start.mesh.points.size(); ++point)
    start.sources.push_back(walls.sourceOf(point));
  std::vector<Index> ids(samples.size());
  std::ranges::transform(samples, ids.begin(), [&](Index sample) { return original.idOf(sample); });
  ids = original.team().joined(ids);
  const std::vector<Vec3> places =
      original.team().joined(gathered(original.mesh().points, samples));
  // Two ranks may choose the same vertex of their border.
  const std::vector<Index> twins = firstTwins(places);
  for (Index i = 0; i < places.size(); ++i) {
    if (!twins.empty() && twins[i] != i) continue;
    start.mesh.points.push_back(places[i]);
    start.sources.push_back(ids[i]);
  }
  return start;
}

}  // namespace

Filling tetrahedralize(const Walls& walls, const Original& original, std::span<const Index> samples,
                       std::optional<double> seconds, const Progress& progress) {
  const Team& team = original.team();
  const Filling start = pointsToJoin(walls, original, samples);
  // TetGen usually takes a fortieth of this.
  const double ample = 20 + 1e-3 * static_cast<double>(start.sources.size());
  Filling filling{{{}, {}, {}, true}, {}, {}};
  std::string failure;
  try {
    if (team.rank() == 0) filling = fillInAnyTurn(walls, start, seconds.value_or(ample), progress);
  } catch (const TetGenFailure& caught) {
    failure = caught.what();
  }
  const std::vector<char> words = team.joined(std::vector(failure.begin(), failure.end()));
  if (!words.empty()) throw TetGenFailure(std::string(words.begin(), words.end()));
  return {joinedMesh(team, std::move(filling.mesh)), team.joined(filling.regions),
          team.joined(filling.sources)};
}

}  // namespace tetrascope
