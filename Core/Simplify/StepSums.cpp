#include "Core/Simplify/StepSums.h"

#include <algorithm>

#include "Core/Base/Parallel.h"

namespace tetrascope {

void StepSums::add(const Array& array, std::size_t sample) {
  for (const char kind : {'+', '-'}) {
    const ArrayInfo info{kPrefix + (kind + array.name), array.association, ScalarType::Float64,
                         array.components};
    const auto found = std::ranges::find_if(sums_, [&](const Array& sum) {
      return sum.name == info.name && sum.association == info.association;
    });
    Array& sum = found != sums_.end() ? *found : sums_.emplace_back(info, array.size());
    if (array.size() != sum.size() || array.components != sum.components) continue;
    const double sign = kind == '-' && sample % 2 == 1 ? -1 : 1;
    parallelEach(array.size(), [&](std::size_t tuple) {
      for (int i = 0; i < array.components; ++i)
        sum.set(tuple, i, sum.get(tuple, i) + sign * array.get(tuple, i));
    });
  }
}

}  // namespace tetrascope
