// A small finite-difference solver: a torch moves in a circle over a plate. It appends its steps to
// a .tetlod as it goes, and then reads a small mesh back. Usage: heat FILE.tetlod

#include <tetrascope/Reader.h>
#include <tetrascope/Writer.h>

#include <cmath>
#include <iostream>

namespace {

constexpr int kSide = 40;  // The points along x and y, a millimetre apart.
constexpr int kLayers = 12;
constexpr int kLayer = kSide * kSide;
constexpr double kTimeStep = 0.1;  // In seconds. With a diffusivity of 1 mm^2/s, this is stable.
constexpr float kAmbient = 300;

struct Plate {
  std::vector<float> points;
  std::vector<int> hexahedra;
  std::vector<float> temperature;
};

Plate makePlate() {
  Plate plate;
  for (int point = 0; point < kLayer * kLayers; ++point) {
    const int x = point % kSide;
    const int y = point / kSide % kSide;
    const int z = point / kLayer;
    for (const int coordinate : {x, y, z}) plate.points.push_back(static_cast<float>(coordinate));
    plate.temperature.push_back(kAmbient);
    if (x == kSide - 1 || y == kSide - 1 || z == kLayers - 1) continue;
    for (const int first : {point, point + kLayer})
      plate.hexahedra.insert(plate.hexahedra.end(),
                             {first, first + 1, first + kSide + 1, first + kSide});
  }
  return plate;
}

/// One explicit Euler step, with insulated walls.
void advance(Plate& plate, double time) {
  const std::vector<float> old = plate.temperature;
  const std::array<double, 3> torch{20 + 12 * std::cos(time / 3), 20 + 12 * std::sin(time / 3),
                                    kLayers - 1};
  constexpr std::array kStrides{1, kSide, kLayer};
  constexpr std::array kLast{kSide - 1, kSide - 1, kLayers - 1};
  for (int point = 0; point < kLayer * kLayers; ++point) {
    double laplacian = 0;
    double squaredDistance = 0;
    for (int axis = 0; axis < 3; ++axis) {
      const int at = point / kStrides[axis] % (kLast[axis] + 1);
      if (at > 0) laplacian += old[point - kStrides[axis]] - old[point];
      if (at < kLast[axis]) laplacian += old[point + kStrides[axis]] - old[point];
      squaredDistance += std::pow(at - torch[axis], 2);
    }
    plate.temperature[point] +=
        static_cast<float>(kTimeStep * (laplacian + 400 * std::exp(-squaredDistance / 8)));
  }
}

void run(const std::string& path) {
  Plate plate = makePlate();
  tetrascope::WriterOptions options;
  options.append = true;
  options.limits.arrayErrors["T"] = "0.1";  // In kelvins.
  tetrascope::Writer writer(path, options);
  for (int step = 1; step <= 200; ++step) {
    advance(plate, step * kTimeStep);
    if (step % 10 != 0) continue;
    tetrascope::MeshData mesh;
    mesh.points = {plate.points, 3};
    mesh.connectivity = {plate.hexahedra, 8};
    mesh.cellTypes = std::vector<std::uint8_t>{tetrascope::kHexahedron};
    mesh.pointData.push_back({"T", plate.temperature});
    writer.add(mesh, step * kTimeStep);
  }
  writer.close();

  const tetrascope::Reader reader(path);
  tetrascope::CutOptions wanted;
  wanted.maximumError = 20;
  wanted.isAbsolute = true;
  const tetrascope::MeshData cut = reader.cut(reader.times().size() - 1, wanted);
  std::cout << "Tetrascope " TETRASCOPE_VERSION " wrote " << reader.times().size() << " steps. "
            << cut.cellCount() << " tetrahedra are within "
            << cut.metric("ErrorBound_T").value_or(0) << " K of the last.\n";
}

}  // namespace

int main(int count, char** arguments) {
  try {
    run(count > 1 ? arguments[1] : "heat.tetlod");
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
