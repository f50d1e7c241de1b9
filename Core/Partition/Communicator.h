#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "Core/Base/Bytes.h"
#include "Core/Base/Index.h"

namespace tetrascope {

/// The MPI ranks that work on one mesh, each on its partition. Every collective is built on two
/// virtual ones, so Core needs no MPI. This base class is a single rank.
///
/// Every rank must make the same collective calls in the same order, from the thread that made the
/// communicator. If one rank fails instead, the others' next call throws. Values travel as their
/// bytes, so their types must be trivially copyable.
class Communicator {
 public:
  virtual ~Communicator() = default;
  virtual Index rank() const { return 0; }
  virtual Index size() const { return 1; }
  bool isSingleRank() const { return size() == 1; }

  /// Sends `messages[r]` to each rank r, and returns the message from each rank.
  virtual std::vector<Bytes> allToAllBytes(std::vector<Bytes> messages) const { return messages; }

  /// Sends one message to all ranks, and returns the message from each.
  virtual std::vector<Bytes> allGatherBytes(const Bytes& message) const {
    return allToAllBytes(std::vector(size(), message));
  }

  /// Like allToAllBytes, for lists of values.
  template <class T>
  std::vector<std::vector<T>> allToAll(const std::vector<std::vector<T>>& lists) const {
    std::vector<Bytes> messages;
    messages.reserve(lists.size());
    for (const std::vector<T>& list : lists) messages.push_back(bytesOf(list));
    return listsIn<T>(allToAllBytes(std::move(messages)));
  }

  /// Returns every rank's list, by rank.
  template <class T>
  std::vector<std::vector<T>> allGatherLists(const std::vector<T>& list) const {
    return listsIn<T>(allGatherBytes(bytesOf(list)));
  }

  /// Returns all ranks' lists as one, in the order of the ranks.
  template <class T>
  std::vector<T> allGatherConcat(const std::vector<T>& list) const {
    std::vector<T> all;
    for (const std::vector<T>& own : allGatherLists(list))
      all.insert(all.end(), own.begin(), own.end());
    return all;
  }

  /// Returns every rank's value, by rank.
  template <class T>
  std::vector<T> allGather(const T& value) const {
    return allGatherConcat(std::vector<T>{value});
  }

  /// Adds in the order of the ranks, so that all get the same floating-point sum.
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

  /// Adds lists of equal length, item by item.
  template <class T>
  std::vector<T> allReduceSums(const std::vector<T>& list) const {
    std::vector<T> total(list.size());
    for (const std::vector<T>& own : allGatherLists(list))
      std::ranges::transform(total, own, total.begin(), std::plus<>());
    return total;
  }

  /// The exclusive prefix sums of all ranks' counts, followed by their total.
  std::vector<std::size_t> allGatherOffsets(std::size_t count) const {
    std::vector<std::size_t> starts{0};
    for (const std::size_t own : allGather(count)) starts.push_back(starts.back() + own);
    return starts;
  }

 private:
  template <class T>
  static Bytes bytesOf(const std::vector<T>& list) {
    const auto bytes = std::as_bytes(std::span(list));
    return {bytes.begin(), bytes.end()};
  }

  template <class T>
  static std::vector<std::vector<T>> listsIn(const std::vector<Bytes>& messages) {
    std::vector<std::vector<T>> lists;
    lists.reserve(messages.size());
    for (const Bytes& bytes : messages)
      ByteReader(bytes).raw(
          std::as_writable_bytes(std::span(lists.emplace_back(bytes.size() / sizeof(T)))));
    return lists;
  }
};

/// The communicator of a serial run.
inline const Communicator kSingleRank;

}  // namespace tetrascope
