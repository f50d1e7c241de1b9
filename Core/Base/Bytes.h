#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "Core/Base/Error.h"

namespace tetrascope {

static_assert(std::endian::native == std::endian::little,
              "numbers are stored as they lie in memory");

using Bytes = std::vector<std::byte>;

template <class T>
concept Number = std::is_arithmetic_v<T> || std::is_enum_v<T>;

// ByteWriter and ByteReader have matching methods, so one function template can describe a layout
// for both writing and reading.

/// Serializes numbers, strings and lists into a growing buffer, little-endian and without padding.
class ByteWriter {
 public:
  template <Number... T>
  void operator()(const T&... numbers) {
    (raw(std::as_bytes(std::span(&numbers, 1))), ...);
  }

  void operator()(const std::string& text) {
    (*this)(static_cast<std::uint32_t>(text.size()));
    raw(std::as_bytes(std::span(text)));
  }

  /// Writes a 32-bit count, then calls `layout(item)` to write each item.
  template <class T, class Layout>
  void list(const std::vector<T>& items, Layout layout) {
    (*this)(static_cast<std::uint32_t>(items.size()));
    for (const T& item : items) layout(item);
  }

  /// Writes a 64-bit count, then the items' bytes. `T` must be trivially copyable.
  template <class T>
  void block(const std::vector<T>& items) {
    (*this)(std::uint64_t{items.size()});
    raw(std::as_bytes(std::span(items)));
  }

  /// Writes the bytes without a count.
  void raw(std::span<const std::byte> bytes) {
    if (bytes.empty()) return;
    const std::size_t end = bytes_.size();
    bytes_.resize(end + bytes.size());
    std::memcpy(&bytes_[end], bytes.data(), bytes.size());
  }

  /// Writes an unsigned LEB128 number: seven bits a byte, the lowest first, with the eighth bit set
  /// if more follow.
  void varint(std::uint32_t number) {
    for (; number >= 0x80; number >>= 7) (*this)(static_cast<std::uint8_t>(number | 0x80));
    (*this)(static_cast<std::uint8_t>(number));
  }

  Bytes release() && { return std::move(bytes_); }

 private:
  Bytes bytes_;
};

/// Reads what a ByteWriter wrote, from bytes that must outlive it. Throws an Error on reading past
/// their end.
class ByteReader {
 public:
  explicit ByteReader(std::span<const std::byte> bytes) : rest_(bytes) {}

  template <Number... T>
  void operator()(T&... numbers) {
    (readNumber(numbers), ...);
  }

  void operator()(std::string& text) {
    const auto bytes = take(count());
    text.assign(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  }

  /// Appends to `items` one by one, so a corrupt count takes no more memory than the bytes justify.
  template <class T, class Layout>
  void list(std::vector<T>& items, Layout layout) {
    for (std::uint32_t left = count(); left > 0; --left) layout(items.emplace_back());
  }

  /// Allocates by the stored count before it reads, so it is for trusted bytes, such as messages
  /// between ranks.
  template <class T>
  void block(std::vector<T>& items) {
    std::uint64_t size = 0;
    readNumber(size);
    items.resize(size);
    raw(std::as_writable_bytes(std::span(items)));
  }

  void raw(std::span<std::byte> bytes) {
    if (!bytes.empty()) std::memcpy(bytes.data(), take(bytes.size()).data(), bytes.size());
  }

  std::uint32_t varint() {
    std::uint32_t number = 0;
    for (int shift = 0; shift < 32; shift += 7) {
      const auto byte = std::to_integer<std::uint32_t>(take(1)[0]);
      number |= (byte & 0x7F) << shift;
      if (byte < 0x80) break;
    }
    return number;
  }

  /// The number of unread bytes.
  std::size_t left() const { return rest_.size(); }

  /// Throws an Error unless at least `size` bytes are unread.
  void expect(std::size_t size) const {
    if (size > rest_.size()) throw Error("it is damaged: a record runs past the end of its block");
  }

  /// Consumes the next `size` bytes, and returns a view of them.
  std::span<const std::byte> take(std::size_t size) {
    expect(size);
    return std::exchange(rest_, rest_.subspan(size)).first(size);
  }

 private:
  template <Number T>
  void readNumber(T& number) {
    if constexpr (std::is_same_v<T, bool>) {
      number = take(1)[0] != std::byte{0};
    } else {
      raw(std::as_writable_bytes(std::span(&number, 1)));
    }
  }

  std::uint32_t count() {
    std::uint32_t number = 0;
    readNumber(number);
    return number;
  }

  std::span<const std::byte> rest_;
};

}  // namespace tetrascope
