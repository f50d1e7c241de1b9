#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace tetrascope {

/// The sections and numbers of a Medit file, in text or in binary. Every Error names the file, and
/// the line or the byte. A `what` names a number for such an Error, as in "a coordinate".
class MeditStream {
 public:
  virtual ~MeditStream() = default;

  /// Skips what is left of a section, and returns the next one's keyword in lower case. It is empty
  /// at the end of the file.
  virtual std::string nextSection() = 0;

  /// Throws if the section holds more than has been read.
  virtual void endSection(const std::string& keyword) = 0;

  /// A count or a record's integer. In a binary file of version 4 it has 64 bits.
  virtual std::int64_t integer(std::string_view what, std::int64_t min, std::int64_t max) = 0;

  /// The dimension, or a number in a solution's header. It has 32 bits in all versions.
  virtual std::int64_t headerInteger(std::string_view what, std::int64_t min, std::int64_t max) {
    return integer(what, min, max);
  }

  virtual double real(std::string_view what) = 0;

  /// Throws unless the rest of the file has room for so many records, of so many numbers each.
  virtual void checkRoom(std::size_t records, std::size_t numbers, std::string_view what) = 0;

  /// The present line or byte, which is never 0.
  virtual std::size_t position() const = 0;
  [[noreturn]] virtual void failAt(std::size_t position, const std::string& problem) const = 0;
  void fail(const std::string& problem) const { failAt(position(), problem); }
};

/// Whether the bytes start as a Medit file does, in text or in binary.
bool startsMedit(const std::string& bytes);

/// Tells text from binary by the first bytes. Throws an Error if they are neither.
std::unique_ptr<MeditStream> meditStream(std::string name, std::string bytes);

}  // namespace tetrascope
