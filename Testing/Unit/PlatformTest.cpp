#include <gtest/gtest.h>
#include <oneapi/tbb/global_control.h>
#include <unistd.h>

#include <atomic>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <mutex>
#include <set>
#include <thread>

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Formats/Files.h"
#include "Core/Partition/Segments.h"
#include "Core/Platform/File.h"
#include "Core/Platform/UsableMemory.h"
#include "Testing/Unit/Meshes.h"

namespace tetrascope::testing {
namespace {

namespace fs = std::filesystem;

class InFolder : public ::testing::Test {
 protected:
  InFolder() { fs::create_directory(folder); }
  ~InFolder() override { fs::remove_all(folder); }

  void put(const fs::path& path, const std::string& text) const {
    fs::create_directories((folder / path).parent_path());
    std::ofstream(folder / path) << text;
  }

  void replace(const fs::path& path, const std::string& text) const {
    OutputFile file(folder / path);
    file.write(0, std::as_bytes(std::span(text)));
    file.commit();
  }

  const fs::path folder = fs::temp_directory_path() / ("tetrascope-" + std::to_string(getpid()));
};

TEST_F(InFolder, AReplacedFileKeepsItsModeAndItsLinks) {
  constexpr fs::perms kMode = fs::perms::owner_read | fs::perms::group_read;
  put("store/file", "old");
  fs::permissions(folder / "store/file", kMode);
  fs::create_symlink("store/file", folder / "link");
  replace("link", "new");
  EXPECT_TRUE(fs::is_symlink(folder / "link"));
  EXPECT_EQ(contentsOf(folder / "store/file"), "new");
  EXPECT_EQ(fs::status(folder / "store/file").permissions(), kMode);
}

TEST_F(InFolder, WritersThatRaceNeverSpoilTheFile) {
  const std::string first(1000, 'a');
  const std::string second(3000, 'b');
  replace("file", first);
  std::atomic<int> spoiled = 0;
  const auto keepWriting = [&](const std::string& text) {
    for (int round = 0; round < 300; ++round) {
      try {
        replace("file", text);
      } catch (const Error& error) {
        EXPECT_STREQ(error.what(), "another process is writing it");
      }
      const std::string found = contentsOf(folder / "file");
      spoiled += int{found != first && found != second};
    }
  };
  std::thread other(keepWriting, first);
  keepWriting(second);
  other.join();
  EXPECT_EQ(spoiled, 0);
}

TEST_F(InFolder, TheTightestControlGroupLimitsTheMemory) {
  const std::size_t machine = usableMemory(folder);
  put("proc/self/cgroup", "0::/slurm/job/step\n");
  put("sys/fs/cgroup/slurm/job/step/memory.max", "max\n");
  EXPECT_EQ(usableMemory(folder), machine);
  put("sys/fs/cgroup/slurm/job/memory.max", "5000000\n");
  put("sys/fs/cgroup/slurm/memory.max", "7000000\n");
  EXPECT_EQ(usableMemory(folder), 5'000'000U);

  // In version 1, a container sees its own group at the top of the tree.
  put("proc/self/cgroup", "5:cpu:/docker/a\n4:hugetlb,memory:/docker/a\n");
  put("sys/fs/cgroup/memory/memory.limit_in_bytes", "3000000\n");
  EXPECT_EQ(usableMemory(folder), 3'000'000U);
}

TEST(AsAGuest, WeLeaveTheHostsRandomNumbersAlone) {
  std::srand(5);
  std::ignore = std::rand();
  const int expected = std::rand();
  std::srand(5);
  std::ignore = std::rand();
  const TetMesh mesh = cube(20);
  EXPECT_GT(partitionCells(mesh.points, mesh.cells, 4000).size(), 1U);
  EXPECT_EQ(std::rand(), expected);
}

TEST(AsAGuest, OurLimitOnThreadsIsNotTheHosts) {
  const auto hostLimit = [] {
    return tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
  };
  const std::size_t before = hostLimit();
  limitThreads(1);
  std::mutex mutex;
  std::set<std::thread::id> threads;
  parallelEach(100'000, [&](std::size_t /*item*/) {
    const std::lock_guard lock(mutex);
    threads.insert(std::this_thread::get_id());
  });
  EXPECT_EQ(threads.size(), 1U);
  EXPECT_EQ(hostLimit(), before);
  limitThreads(0);
}

}  // namespace
}  // namespace tetrascope::testing
