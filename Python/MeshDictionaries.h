#pragma once

#include <nanobind/nanobind.h>

#include "tetrascope/MeshData.h"

// A mesh crosses between C++ and Python as a dictionary with the members of MeshData, in which all
// values are contiguous NumPy arrays with a row for each tuple. tetrascope/_transfer.py has the
// other side. No numbers are copied in either direction.
namespace tetrascope::python {

namespace nb = nanobind;

/// The result refers to the dictionary's arrays.
MeshData meshOf(nb::handle dictionary);
nb::dict dictionaryOf(const MeshData& mesh);

/// Bytes that are no UTF-8 pass as surrogates, as Python has them in file names.
std::string textOf(nb::handle text);
std::vector<std::string> textsOf(nb::handle texts);
nb::str strOf(const std::string& text);
nb::list listOf(const std::vector<std::string>& texts);

}  // namespace tetrascope::python
