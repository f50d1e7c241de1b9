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

// ByteWriter and ByteReader have the same methods, so one function can describe a layout for both.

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

  /// A count, and then whatever `layout` makes of each item.
  template <class T, class Layout>
  void list(const std::vector<T>& items, Layout layout) {
    (*this)(static_cast<std::uint32_t>(items.size()));
    for (const T& item : items) layout(item);
  }

  /// A count, and then the items as they lie in memory.
  template <class T>
  void block(const std::vector<T>& items) {
    (*this)(std::uint64_t{items.size()});
    raw(std::as_bytes(std::span(items)));
  }

  void raw(std::span<const std::byte> bytes) {
    if (bytes.empty()) return;
    const std::size_t end = bytes_.size();
    bytes_.resize(end + bytes.size());
    std::memcpy(&bytes_[end], bytes.data(), bytes.size());
  }

  /// Seven bits a byte, the lowest first. The eighth says that more follow.
  void varint(std::uint32_t number) {
    for (; number >= 0x80; number >>= 7) (*this)(static_cast<std::uint8_t>(number | 0x80));
    (*this)(static_cast<std::uint8_t>(number));
  }

  Bytes release() && { return std::move(bytes_); }

 private:
  Bytes bytes_;
};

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

  /// Items are made one by one, so a false count takes no more memory than the bytes justify.
  template <class T, class Layout>
  void list(std::vector<T>& items, Layout layout) {
    for (std::uint32_t left = count(); left > 0; --left) layout(items.emplace_back());
  }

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

  std::size_t left() const { return rest_.size(); }

  void expect(std::size_t size) const {
    if (size > rest_.size()) throw Error("it is damaged: a record runs past the end of its block");
  }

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
