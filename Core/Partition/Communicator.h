#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "Core/Base/Bytes.h"
#include "Core/Base/Index.h"

namespace tetrascope {

/// The processes that work on one mesh, each on its share. This base class is one on its own.
///
/// Every rank must make the same exchanges in the same order, from the thread that made the team.
/// If one rank fails instead, the others' next exchange throws.
class Communicator {
 public:
  virtual ~Communicator() = default;
  virtual Index rank() const { return 0; }
  virtual Index size() const { return 1; }
  bool isSingleRank() const { return size() == 1; }

  /// Takes a message for each rank, and returns one from each.
  virtual std::vector<Bytes> allToAllBytes(std::vector<Bytes> messages) const { return messages; }

  template <class T>
  std::vector<std::vector<T>> allToAll(const std::vector<std::vector<T>>& lists) const {
    std::vector<Bytes> messages;
    for (const std::vector<T>& list : lists) {
      const auto bytes = std::as_bytes(std::span(list));
      messages.emplace_back(bytes.begin(), bytes.end());
    }
    std::vector<std::vector<T>> received;
    for (const Bytes& bytes : allToAllBytes(std::move(messages)))
      ByteReader(bytes).raw(
          std::as_writable_bytes(std::span(received.emplace_back(bytes.size() / sizeof(T)))));
    return received;
  }

  /// Every rank's list, by rank, and all of them as one.
  template <class T>
  std::vector<std::vector<T>> allGatherLists(const std::vector<T>& list) const {
    return allToAll(std::vector<std::vector<T>>(size(), list));
  }
  template <class T>
  std::vector<T> allGatherConcat(const std::vector<T>& list) const {
    std::vector<T> all;
    for (const std::vector<T>& own : allGatherLists(list))
      all.insert(all.end(), own.begin(), own.end());
    return all;
  }

  template <class T>
  std::vector<T> allGather(const T& value) const {
    return allGatherConcat(std::vector<T>{value});
  }
  template <class T>
  T allReduceSum(const T& value) const {
    const std::vector<T> all = allGather(value);
    return std::accumulate(all.begin(), all.end(), T{});
  }
  template <class T>
  T allReduceMax(const T& value) const {
    return std::ranges::max(allGather(value));
  }
  bool allReduceOr(bool value) const { return allReduceSum(int{value}) > 0; }

  /// Item by item.
  template <class T>
  std::vector<T> allReduceSums(const std::vector<T>& list) const {
    std::vector<T> total(list.size());
    for (const std::vector<T>& own : allGatherLists(list))
      std::ranges::transform(total, own, total.begin(), std::plus<>());
    return total;
  }

  /// The sums over the ranks before each, and over all.
  std::vector<std::size_t> allGatherOffsets(std::size_t count) const {
    std::vector<std::size_t> starts{0};
    for (const std::size_t own : allGather(count)) starts.push_back(starts.back() + own);
    return starts;
  }
};

inline const Communicator kSingleRank;

}  // namespace tetrascope
