#include <gtest/gtest.h>

#include <cmath>
#include <filesystem>
#include <random>

#include "tetrascope/Reader.h"
#include "tetrascope/Simplify.h"
#include "tetrascope/Writer.h"

namespace tetrascope::testing {
namespace {

double ripple(double x, double y, double z) { return std::sin(x / 4) * std::cos(y / 5) + z / 10; }

MeshData rippledImage(double offset = 0, int side = 13) {
  MeshData image;
  image.kind = MeshKind::Image;
  image.extent = {0, side - 1, 0, side - 1, 0, side - 1};
  std::vector<double> values;
  for (int z = 0; z < side; ++z) {
    for (int y = 0; y < side; ++y) {
      for (int x = 0; x < side; ++x) values.push_back(offset + ripple(x, y, z));
    }
  }
  image.pointData.push_back({"f", std::move(values)});
  return image;
}

/// The largest difference from the function at the mesh's own points.
double largestMiss(const MeshData& mesh, double offset = 0) {
  double largest = 0;
  for (std::size_t i = 0; i < mesh.points.tuples; ++i) {
    const double truth = ripple(mesh.points.at(i, 0), mesh.points.at(i, 1), mesh.points.at(i, 2));
    largest = std::max(largest, std::abs(mesh.pointData[0].values.at(i) - offset - truth));
  }
  return largest;
}

std::string failureOf(const std::function<void()>& job) {
  try {
    job();
  } catch (const std::runtime_error& error) {
    return error.what();
  }
  return "";
}

class Library : public ::testing::Test {
 protected:
  ~Library() override { std::filesystem::remove(path); }

  const std::string path =
      ::testing::TempDir() + std::to_string(std::random_device()()) + ".tetlod";
};

TEST_F(Library, SimplifiesToASizeAndToAnError) {
  const MeshData small = simplifyToSize(rippledImage(), {.cells = 1000});
  EXPECT_NEAR(small.cellCount(), 1000, 50);
  EXPECT_LT(largestMiss(small), 0.1);
  const MeshData bounded = simplifyToError(rippledImage(), {{0.1, true}});
  EXPECT_LT(bounded.cellCount(), 1000U);
  EXPECT_LE(bounded.metric("ErrorBound_f").value_or(1), 0.1);
}

TEST_F(Library, AppendsStepsThatAreReadableAtOnce) {
  for (int step = 0; step < 3; ++step) {
    Writer writer(path, {.limits = {.arrayErrors = {{"f", "0.01"}}}, .append = true});
    writer.add(rippledImage(step));
    const Reader reader(path);
    ASSERT_EQ(reader.times().size(), step + 1U);
    EXPECT_EQ(reader.times().back(), step);
    EXPECT_EQ(reader.originalKind(step), MeshKind::Image);
    const MeshData finest = reader.cut(step, {});
    EXPECT_LE(largestMiss(finest, step), finest.metric("ErrorBound_f").value_or(0) + 1e-12);
    EXPECT_LE(largestMiss(finest, step), 0.01 + 1e-12);
  }
}

TEST_F(Library, BuildsAStepOnTheDiskIfItExceedsTheMemoryLimit) {
  constexpr int kSide = 37;
  std::string notes;
  Writer writer(path, {.memoryLimit = 1});
  writer.add(rippledImage(0, kSide), 0, {.note = [&](const std::string& note) { notes += note; }});
  writer.close();
  EXPECT_NE(notes.find("too large to be built in memory"), std::string::npos);
  const Reader reader(path);
  EXPECT_EQ(reader.original(0).pointData[0].values.tuples, kSide * kSide * kSide);
  const MeshData coarse =
      reader.cut(0, {.maximumError = 0.2, .isAbsolute = true, .tighten = false});
  EXPECT_LT(coarse.cellCount(), 100'000U);
  EXPECT_LE(largestMiss(coarse), coarse.metric("ErrorBound_f").value_or(0));
  EXPECT_LE(coarse.metric("ErrorBound_f").value_or(1), 0.2);
}

TEST_F(Library, AWriterThatIsNotClosedLeavesNoTrace) {
  Writer(path).add(rippledImage());
  EXPECT_FALSE(std::filesystem::exists(path));
  EXPECT_FALSE(std::filesystem::exists(path + ".partial"));
}

TEST_F(Library, AMeshThatIsRefusedChangesNothing) {
  Writer writer(path);
  writer.add(rippledImage(), 1);
  MeshData broken = rippledImage();
  broken.pointData[0].values.tuples = 5;
  EXPECT_EQ(failureOf([&] { writer.add(broken, 2); }),
            "The array 'f' has 5 tuples for 2197 points.");
  writer.add(rippledImage(), 3);
  writer.close();
  EXPECT_EQ(Reader(path).times(), (std::vector<double>{1, 3}));
  EXPECT_EQ(failureOf([&] { Reader(path).original(2); }),
            "There is no step 2: the file has 2, counted from 0.");
}

TEST_F(Library, AMonitorCancels) {
  const Monitor impatient{[](double /*fraction*/) { return false; }, {}, {}};
  EXPECT_EQ(failureOf([&] { simplifyToSize(rippledImage(), {}, {}, impatient); }), "Cancelled.");
}

// Whatever the cells are, they are either refused or give tetrahedra of the mesh's points.
TEST_F(Library, RandomCellsAreRefusedOrSimplified) {
  std::mt19937 random(1);
  int refused = 0;
  for (int round = 0; round < 300; ++round) {
    std::vector<float> points(std::size_t{3} * 30);
    for (float& coordinate : points) coordinate = static_cast<float>(random() % 1000);
    std::vector<int> types;
    std::vector<int> offsets{0};
    std::vector<int> connectivity;
    for (int cell = 0; cell < 2; ++cell) {
      types.push_back(static_cast<int>(9 + random() % 24));
      for (auto count = random() % 40; count > 0; --count)
        connectivity.push_back(static_cast<int>(random() % (round % 9 == 0 ? 31 : 30)));
      offsets.push_back(static_cast<int>(connectivity.size()));
    }
    MeshData mesh;
    mesh.points = {points, 3};
    mesh.cellTypes = types;
    mesh.offsets = offsets;
    mesh.connectivity = connectivity;
    const auto ignore = [](const std::string& /*text*/) {};
    refused += int{!failureOf([&] {
                      const MeshData result = simplifyToSize(mesh, {}, {}, {{}, ignore, ignore});
                      for (std::size_t i = 0; i < result.connectivity.tuples; ++i)
                        EXPECT_LT(result.connectivity.at(i), result.points.tuples);
                    }).empty()};
  }
  EXPECT_GT(refused, 30);
  EXPECT_LT(refused, 270);
}

}  // namespace
}  // namespace tetrascope::testing
