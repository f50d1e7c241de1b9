#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "Core/Base/Error.h"
#include "Core/Formats/Tetlod/Tetlod.h"
#include "Core/Hierarchy/BuildHierarchy.h"
#include "Core/Hierarchy/Patches/Assemble.h"
#include "Testing/Unit/Cuts.h"

namespace tetrascope::testing {
namespace {

namespace fs = std::filesystem;

class Tetlod : public ::testing::Test {
 protected:
  Tetlod() {
    fs::create_directories(folder);
    addCellArray(mesh, "c \"é\"", [](const Vec3& p) { return p.y; });
    hierarchy = asPatches(buildHierarchy(mesh, {{}, 400}));
    writeTetlod(path, *hierarchy);
    std::ifstream file(path, std::ios::binary);
    bytes.assign(std::istreambuf_iterator<char>(file), {});
  }
  ~Tetlod() override { fs::remove_all(folder); }

  /// The error that reading all of such a file gives, or nothing.
  std::string errorReading(const std::string& content) const {
    std::ofstream(path, std::ios::binary) << content;
    try {
      const auto read = asPatches(openTetlod(path));
      assemble(*read, allIndices(read->patches.size()));
    } catch (const Error& error) {
      return error.what();
    }
    return {};
  }

  fs::path folder = fs::temp_directory_path() / ("tetrascope-" + std::to_string(::getpid()));
  std::string path = folder / "mesh.tetlod";
  TetMesh mesh = randomMesh(1, 6);
  std::shared_ptr<const PatchHierarchy> hierarchy;
  std::string bytes;
};

TEST_F(Tetlod, KeepsEveryPatchAndItsErrors) {
  const auto read = asPatches(openTetlod(path));
  EXPECT_TRUE(canonical(assemble(*read, read->finestPatches())) == canonical(mesh));
  EXPECT_EQ(read->arrays, hierarchy->arrays);
  ASSERT_EQ(read->patches.size(), hierarchy->patches.size());
  for (Index patch = 0; patch < read->patches.size(); ++patch) {
    EXPECT_TRUE(canonical(assemble(*read, std::array{patch})) ==
                canonical(assemble(*hierarchy, std::array{patch})));
    EXPECT_EQ(read->patches[patch].errors[0].bound, hierarchy->patches[patch].errors[0].bound);
  }
}

TEST_F(Tetlod, NamesWhatIsWrongWithAFile) {
  const auto says = [&](const std::string& content, const char* cause) {
    return errorReading(content).find(cause) != std::string::npos;
  };
  std::string newer = bytes;
  newer[8] = 7;
  EXPECT_TRUE(says("", "empty"));
  EXPECT_TRUE(says("# vtk DataFile Version 3.0\n", "not a .tetlod"));
  EXPECT_TRUE(says(newer, "version 7"));
  for (std::size_t size = 1; size < bytes.size(); size += 1 + size / 4)
    EXPECT_TRUE(says(bytes.substr(0, size), "truncated")) << size;
}

TEST_F(Tetlod, NoticesAnyFlippedByte) {
  for (std::size_t at = 0; at < bytes.size(); at += at < 40 ? 1 : 331) {
    std::string damaged = bytes;
    damaged[at] ^= 0x40;
    EXPECT_NE(errorReading(damaged).find(path), std::string::npos) << at;
  }
}

TEST_F(Tetlod, AnInterruptedWriteLeavesTheEarlierFileAndNothingElse) {
  const Progress impatient([](double fraction) { return fraction < 0.5; });
  EXPECT_THROW(writeTetlod(path, *buildHierarchy(randomMesh(2, 6), {{}, 400}), impatient),
               Cancelled);
  const auto read = asPatches(openTetlod(path));
  EXPECT_TRUE(canonical(assemble(*read, read->finestPatches())) == canonical(mesh));
  EXPECT_EQ(std::distance(fs::directory_iterator(folder), {}), 1);
}

}  // namespace
}  // namespace tetrascope::testing
