#pragma once

#include <algorithm>

#include "Core/Mesh/Array.h"

namespace tetrascope {

/// How far a mesh's arrays may already be from the user's original, because the mesh is itself a
/// cut or a simplification. Every bound that is proven against that mesh must add these.
struct InheritedBounds {
  struct Entry {
    std::string name;
    Association association;
    double bound;  ///< In the array's units.
    /// The array also has an earlier error with no bound, which `bound` does not cover.
    bool isUnbounded = false;

    bool operator==(const Entry&) const = default;
  };
  std::vector<Entry> entries;

  /// Raises an array's bound by the error of one more approximation.
  void add(const ArrayInfo& array, double bound) {
    if (bound == 0) return;
    const auto entry = std::ranges::find_if(entries, [&](const Entry& other) {
      return other.name == array.name && other.association == array.association;
    });
    (entry != entries.end() ? *entry
                            : entries.emplace_back(Entry{array.name, array.association, 0}))
        .bound += bound;
  }

  /// 0 for an array that is not listed.
  double of(const ArrayInfo& array) const {
    for (const Entry& entry : entries) {
      if (entry.name == array.name && entry.association == array.association) return entry.bound;
    }
    return 0;
  }
};

}  // namespace tetrascope
