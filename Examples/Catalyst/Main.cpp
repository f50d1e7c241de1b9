#include <mpi.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <map>

#include "Adaptor.h"

namespace {

namespace fs = std::filesystem;

/// Where the scripts put their extracts.
const fs::path kExtracts = "datasets";

double megabytesInUse() {
  double pages = 0;
  std::ifstream("/proc/self/statm") >> pages >> pages;
  return pages * static_cast<double>(sysconf(_SC_PAGESIZE)) / 1e6;
}

/// Full output is five floats at each point: a temperature, a pressure and a velocity.
void reportSizes(int side, int steps) {
  const double full = 5.0 * sizeof(float) * steps * (side + 1) * (side + 1) * (side + 1);
  std::map<std::string, double> written;
  std::error_code missing;
  for (const auto& file : fs::recursive_directory_iterator(kExtracts, missing)) {
    if (file.is_regular_file())
      written[file.path().extension()] += static_cast<double>(file.file_size());
  }
  std::cout << "Full output would take " << full / 1e6 << " MB.\n";
  for (const auto& [kind, bytes] : written)
    std::cout << "The " << kind << " files take " << bytes / 1e6 << " MB, " << full / bytes
              << " times less.\n";
}

int run(int side, int steps, const std::vector<std::string>& scripts, int rank) {
  Plume plume(side);
  Adaptor adaptor(scripts);
  const double start = MPI_Wtime();
  double inSitu = 0;
  std::cout << std::fixed << std::setprecision(1);
  for (int step = 0; step < steps; ++step) {
    plume.step();
    const double before = MPI_Wtime();
    if (!adaptor.process(plume, step)) return 1;
    inSitu += MPI_Wtime() - before;
    if (rank == 0 && step % 10 == 9)
      std::cout << "Step " << step + 1 << ": " << megabytesInUse() << " MB in use" << std::endl;
  }
  MPI_Barrier(MPI_COMM_WORLD);
  if (rank > 0) return 0;
  std::cout << "In situ work took " << inSitu << " s, " << 100 * inSitu / (MPI_Wtime() - start)
            << "% of the run.\n";
  reportSizes(side, steps);
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  int rank = 0;
  int ranks = 1;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  int status = 2;
  if (argc < 4 || std::atoi(argv[1]) < ranks || std::atoi(argv[2]) < 1) {
    if (rank == 0)
      std::cerr << "Usage: plume SIDE STEPS SCRIPT...\nSIDE is at least the number of ranks.\n";
  } else {
    try {
      status = run(std::atoi(argv[1]), std::atoi(argv[2]), {argv + 3, argv + argc}, rank);
    } catch (const std::exception& error) {
      std::cerr << error.what() << '\n';
      status = 1;
    }
  }
  MPI_Finalize();
  return status;
}
