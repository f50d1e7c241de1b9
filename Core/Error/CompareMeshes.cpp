#include "Core/Error/CompareMeshes.h"

#include <algorithm>
#include <map>

#include "Core/Base/Error.h"
#include "Core/Error/Isosurface.h"
#include "Core/Error/SampledError.h"
#include "Core/Error/StratifiedSamples.h"
#include "Core/Mesh/Boundary.h"
#include "Core/Mesh/Channel.h"
#include "Core/Mesh/SurfaceLocator.h"

namespace tetrascope {
namespace {

/// The number of samples for the mean error. It trades time against the estimate's noise.
constexpr std::size_t kSamples = 400'000;

struct ArrayPair {
  std::size_t number;
  const Array& original;
  const Array& approximate;
};

std::vector<ArrayPair> pairArrays(const std::vector<Array>& originals,
                                  const std::vector<Array>& approximates,
                                  std::span<const std::string> names) {
  std::vector<ArrayPair> pairs;
  for (const std::size_t number :
       findArrays(std::vector<ArrayInfo>(originals.begin(), originals.end()), names)) {
    const Array& array = originals[number];
    const auto findOn = [&](Association association) {
      return std::ranges::find_if(approximates, [&](const Array& other) {
        return other.name == array.name && other.association == association &&
               other.components == array.components && other.dictionary.empty();
      });
    };
    auto match = findOn(array.association);
    if (match == approximates.end()) match = findOn(Association::Points);
    if (!array.dictionary.empty())
      throw Error("The array '" + array.name + "' holds text, not numbers.");
    if (match != approximates.end()) {
      pairs.push_back({number, array, *match});
    } else if (!names.empty()) {
      throw Error("The approximation has no " +
                  std::string(array.association == Association::Points ? "point" : "cell") +
                  " array named '" + array.name + "' with " + std::to_string(array.components) +
                  " components.");
    }
  }
  return pairs;
}

/// Locates the original's vertices in the approximation. At a crack, or a seam where values jump,
/// each vertex must be found on its own side. So the search is first for a position just inside one
/// of its cells.
template <std::size_t N>
std::vector<Location> locateVertices(const Mesh<N>& original, const LocatorFor<N>& locator,
                                     const Progress& progress) {
  // The fraction of the way from the vertex to that cell's centroid.
  constexpr double kNudge = 1e-4;
  std::vector<Index> cellOf(original.points.size());
  for (Index cell = 0; cell < original.cells.size(); ++cell) {
    for (const Index vertex : original.cells[cell]) cellOf[vertex] = cell;
  }
  const auto nudged = [&](std::size_t i) {
    return original.points[i] +
           kNudge * (positionOf(original, centroidLocation<N>(cellOf[i])) - original.points[i]);
  };
  std::vector<Location> locations = locateAll(locator, cellOf.size(), nudged, progress);
  parallelEach(locations.size(), [&](std::size_t i) {
    locations[i] = locator.locate(original.points[i], locations[i].cell);
  });
  return locations;
}

/// Locates the original's vertices, centroids and samples in the approximation once, and then
/// measures any number of arrays there.
template <std::size_t N>
class FieldMeter {
 public:
  FieldMeter(const Mesh<N>& original, const LocatorFor<N>& locator, bool withCells,
             const Progress& progress)
      : original_(original),
        approximation_(locator.mesh()),
        samples_(stratifiedSamples(original, kSamples)) {
    const auto sample = [&](std::size_t i) { return positionOf(original, samples_[i]); };
    const auto middle = [&](std::size_t i) { return positionOf(original, centroidLocation<N>(i)); };
    ofVertices_ = locateVertices(original, locator, progress.part(0, 0.3));
    ofSamples_ = locateAll(locator, samples_.size(), sample, progress.part(0.3, 0.6));
    if (withCells)
      ofCells_ = locateAll(locator, original.cells.size(), middle, progress.part(0.6, 1));
  }

  FieldError measure(const ArrayPair& pair) const {
    const auto& locations =
        pair.original.association == Association::Points ? ofVertices_ : ofCells_;
    FieldError result;
    result.array = pair.number;
    result.integrals = {integralOf(original_, pair.original),
                        integralOf(approximation_, pair.approximate)};
    result.rangeWidth =
        channelsOf(original_.arrays, {&pair.number, 1}, Magnitudes::Omit)[0].rangeWidth;
    result.errors =
        Array({"Error_" + pair.original.name, pair.original.association}, locations.size());
    parallelEach(locations.size(), [&](std::size_t i) {
      result.errors.set(
          i, 0, errorAt(pair, locations[i], [&](int part) { return pair.original.get(i, part); }));
    });
    SampledError sampledError;
    for (std::size_t i = 0; i < locations.size(); ++i) {
      sampledError.add(result.errors.get(i, 0));
      const Index nearest = pair.approximate.association == Association::Cells
                                ? locations[i].cell
                                : nearestVertex(approximation_, locations[i]);
      result.missing += std::size_t{std::isfinite(pair.original.get(i, 0)) &&
                                    !std::isfinite(pair.approximate.get(nearest, 0))};
    }
    result.largest = sampledError.largest;
    result.rms = sampledError.rms();

    double count = 0;
    for (std::size_t i = 0; i < samples_.size(); ++i) {
      const double error = errorAt(pair, ofSamples_[i], [&](int part) {
        return valueAt(original_, pair.original, samples_[i], part);
      });
      if (std::isfinite(error)) result.mean += (error - result.mean) / ++count;
    }
    return result;
  }

 private:
  static double valueAt(const Mesh<N>& mesh, const Array& array, const Location& at,
                        int component) {
    return array.association == Association::Cells ? array.get(at.cell, component)
                                                   : interpolate(mesh, array, at, component);
  }

  template <class Truth>
  double errorAt(const ArrayPair& pair, const Location& at, Truth truth) const {
    return tupleError(pair.original.components, truth, [&](int component) {
      return valueAt(approximation_, pair.approximate, at, component);
    });
  }

  const Mesh<N>& original_;
  const Mesh<N>& approximation_;
  std::vector<Location> samples_;
  std::vector<Location> ofVertices_;
  std::vector<Location> ofSamples_;
  std::vector<Location> ofCells_;
};

/// Appends the regions of the named cell array, or with no name the whole mesh.
template <std::size_t N>
void compareRegions(const Mesh<N>& original, const Mesh<N>& approximation, const std::string& name,
                    std::vector<RegionSize>& regions) {
  const auto other = std::ranges::find_if(approximation.arrays, [&](const Array& array) {
    return array.name == name && array.association == Association::Cells;
  });
  if (!name.empty() && other == approximation.arrays.end()) return;
  auto before = regionSizesOf(
      original, name.empty()
                    ? nullptr
                    : &original.arrays[findArray(original.arrayInfos(), name, Association::Cells)]);
  auto after = regionSizesOf(approximation, name.empty() ? nullptr : &*other);
  for (const auto& entry : after) before.emplace(entry.first, 0);
  for (const auto& [value, size] : before) regions.push_back({name, value, size, after[value]});
}

/// The boundary, over all of the mesh's points.
TriMesh surfaceOf(const TetMesh& mesh) {
  TriMesh boundary{mesh.points, openFaces(mesh), {}};
  dropSeams(boundary);
  return boundary;
}

Distance surfaceDistance(const TetMesh& original, const CellLocator& approximation,
                         const Progress& progress) {
  TriMesh first = surfaceOf(original);
  TriMesh second = surfaceOf(approximation.mesh());
  const std::vector<Index> outer = dropUnusedPoints(first);
  dropUnusedPoints(second);
  Distance distance = twoSidedDistance(first, second, progress);
  std::vector<double> atVertices(original.points.size());
  for (std::size_t i = 0; i < outer.size(); ++i) atVertices[outer[i]] = distance.atVertices[i];
  distance.atVertices = std::move(atVertices);
  return distance;
}

Distance surfaceDistance(const TriMesh& original, const SurfaceLocator<3>& approximation,
                         const Progress& progress) {
  return twoSidedDistance(original, approximation.mesh(), progress);
}

}  // namespace

template <std::size_t N>
Comparison compareMeshes(const Mesh<N>& original, const Mesh<N>& approximation,
                         std::span<const std::string> arrays, std::span<const double> isovalues,
                         const Progress& progress, std::span<const std::string> regionArrays) {
  if (original.cells.empty() && approximation.cells.empty()) return {};
  if (original.cells.empty()) throw Error("The input is empty, but the approximation is not.");
  if (approximation.cells.empty()) throw Error("The approximation is empty.");
  if (!std::ranges::all_of(isovalues, [](double value) { return std::isfinite(value); }))
    throw Error("Isovalues must be finite.");
  const std::vector<ArrayPair> pairs = pairArrays(original.arrays, approximation.arrays, arrays);
  const auto onCells = [](const ArrayPair& pair) {
    return pair.original.association == Association::Cells;
  };
  if (!isovalues.empty() && std::ranges::all_of(pairs, onCells))
    throw Error("Isovalues need a point array that both meshes have.");

  Comparison result;
  compareRegions(original, approximation, "", result.regions);
  for (const std::string& name : regionArrays)
    compareRegions(original, approximation, name, result.regions);
  const LocatorFor<N> locator(approximation);
  result.surface = surfaceDistance(original, locator, progress.part(0, 0.3));
  if (pairs.empty()) return result;
  const FieldMeter<N> meter(original, locator, std::ranges::any_of(pairs, onCells),
                            progress.part(0.3, 0.7));
  for (const ArrayPair& pair : pairs) {
    result.fields.push_back(meter.measure(pair));
    for (const double value : onCells(pair) ? std::span<const double>() : isovalues) {
      const auto first = isosurface(original, pair.original, value);
      const auto second = isosurface(approximation, pair.approximate, value);
      if (first.cells.empty() && second.cells.empty()) continue;
      result.isosurfaces.push_back(
          {twoSidedDistance(first, second, progress.part(0.7, 1)), pair.number, value});
    }
  }
  return result;
}

template Comparison compareMeshes(const TriMesh&, const TriMesh&, std::span<const std::string>,
                                  std::span<const double>, const Progress&,
                                  std::span<const std::string>);
template Comparison compareMeshes(const TetMesh&, const TetMesh&, std::span<const std::string>,
                                  std::span<const double>, const Progress&,
                                  std::span<const std::string>);

}  // namespace tetrascope
