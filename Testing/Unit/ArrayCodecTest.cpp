#include <gtest/gtest.h>

#include <random>

#include "Core/Base/Error.h"
#include "Core/Formats/Tetlod/CellCodec.h"
#include "Core/Formats/Tetlod/Values/ArrayCodec.h"
#include "Testing/Unit/Datasets.h"

namespace tetrascope::testing {
namespace {

constexpr std::size_t kCount = 500;
const Stencils kRow({}, Association::Points, 0, kCount);

/// A noisy wave of a random size, with a few values that no quantizer holds.
Array randomArray(ScalarType type, std::mt19937& random) {
  Array array({"f", Association::Points, type, 1 + static_cast<int>(random() % 3)}, kCount);
  const double size =
      array.isInteger() ? 50 : std::pow(10.0, std::uniform_int_distribution(-30, 30)(random));
  std::uniform_real_distribution noise(0.0, 0.1);
  for (std::size_t tuple = 0; tuple < kCount; ++tuple) {
    for (int i = 0; i < array.components; ++i)
      array.set(tuple, i,
                size * (int{array.isInteger()} + noise(random) +
                        std::sin(0.03 * static_cast<double>(tuple) + i)));
  }
  if (array.isInteger()) return array;
  for (const double special : {kInfinity, -kInfinity, std::nan(""), -0.0})
    array.set(random() % kCount, 0, special);
  return array;
}

Array throughTheCodec(const Array& array, const Tolerance& tolerance, const Array* previous) {
  const EncodedArray encoded = encodeArray(array, tolerance, kRow, previous);
  Array decoded = decodeArray(encoded.bytes, array, kCount, kRow, previous);
  EXPECT_TRUE(decoded.bytes == encoded.decoded.bytes);
  return decoded;
}

TEST(ArrayCodec, KeepsEveryBitOfEveryType) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    std::mt19937 random(seed);
    const Array wave = randomArray(static_cast<ScalarType>(seed % 10), random);
    Array spoilt = wave;
    for (int i = 0; i < 50; ++i)
      spoilt.bytes[random() % spoilt.bytes.size()] = static_cast<std::byte>(random());
    EXPECT_TRUE(throughTheCodec(wave, {}, nullptr).bytes == wave.bytes) << seed;
    EXPECT_TRUE(throughTheCodec(spoilt, {}, &wave).bytes == spoilt.bytes) << seed;
    EXPECT_TRUE(throughTheCodec(wave, {}, &spoilt).bytes == wave.bytes) << seed;
  }
}

TEST(ArrayCodec, NoTupleIsBeyondItsTolerance) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Array array = randomArray(static_cast<ScalarType>(seed % 10), random);
    Tolerance tolerance{
        std::pow(10.0, -std::uniform_real_distribution(0.0, 9.0)(random)), random() % 2 == 0, {}};
    for (int i = 0; i < array.components; ++i) tolerance.ranges.push_back(array.range(i));
    if (!tolerance.isRelative) tolerance.amount *= tolerance.ranges[0].width();
    const Array decoded = throughTheCodec(array, tolerance, seed % 3 == 0 ? &array : nullptr);
    for (std::size_t tuple = 0; tuple < kCount; ++tuple) {
      double miss = 0;
      double size = 0;
      for (int i = 0; i < array.components; ++i) {
        miss = std::hypot(miss, decoded.get(tuple, i) - array.get(tuple, i));
        size = std::hypot(size, array.get(tuple, i));
      }
      const std::array one{static_cast<Index>(tuple)};
      ASSERT_TRUE(std::isfinite(size) ? miss <= tolerance.amount * (tolerance.isRelative ? size : 1)
                                      : decoded.gather(one).bytes == array.gather(one).bytes);
    }
  }
}

TEST(ArrayCodec, AStepThatIsLikeTheLastCostsLess) {
  std::mt19937 random(1);
  const Array array = randomArray(ScalarType::Int16, random);
  EXPECT_LT(encodeArray(array, {}, kRow, &array).bytes.size(),
            encodeArray(array, {}, kRow, nullptr).bytes.size() * 3 / 4);
}

TEST(CellCodec, CellsInNoOrderGoByTheirNeighbours) {
  const TetMesh mesh = randomMesh(3, 12);
  std::vector<Index> numbers = allIndices(mesh.points.size());
  std::ranges::shuffle(numbers, std::mt19937(3));
  CellList cells;
  for (const auto& [a, b, c, d] : mesh.cells) {
    cells.types.push_back(kTetraCell);
    cells.points.add(std::array{numbers[a], numbers[b], numbers[c],
                                numbers[cells.types.size() % 50 == 0 ? a : d]});
  }
  const Bytes bytes = encodeCellList(cells);
  EXPECT_TRUE(decodeCellList(bytes, numbers.size()) == cells);
  EXPECT_LT(bytes.size(), 3 * cells.points.members.size() / 2);
  EXPECT_THROW(decodeCellList(bytes, numbers.size() / 2), Error);
}

TEST(CellCodec, KeepsCellsOfEveryKindAndRefusesATruncatedList) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    for (const DataBlock& block : randomDataset(seed, 5).blocks) {
      const Bytes bytes = encodeCellList(block.mesh->cells);
      EXPECT_TRUE(decodeCellList(bytes, block.mesh->pointCount()) == block.mesh->cells);
      EXPECT_THROW(
          decodeCellList(std::span(bytes).first(bytes.size() / 2), block.mesh->pointCount()),
          Error);
    }
  }
}

}  // namespace
}  // namespace tetrascope::testing
