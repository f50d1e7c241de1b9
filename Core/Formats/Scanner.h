#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "Core/Formats/Files.h"

namespace tetrascope {

/// A tokenizer for mesh files in text, independent of the locale. '#' starts a comment. Every Error
/// names the file and the line.
class Scanner {
 public:
  /// `bytes` are ASCII or UTF-8, or UTF-16 with a byte-order mark. Lines end in LF, CR or both.
  Scanner(std::string name, std::string bytes);

  /// Reads at most `limit` bytes of a file.
  static Scanner open(const std::string& path, std::uint64_t limit = UINT64_MAX) {
    return {path, contentsOf(path, limit)};
  }

  /// Returns the next word, on this line or a later one, without taking it. It is empty at the end
  /// of the text.
  std::string_view peek();

  /// Takes the next word.
  std::string_view word();

  /// The number of words that are left on this line.
  std::size_t wordsOnLine();

  bool atEndOfLine();
  void skipLine();

  /// These two take a number, or throw. `what` names it for the error, as in "a coordinate".
  double real(std::string_view what);
  std::int64_t integer(std::string_view what, std::int64_t least, std::int64_t most);

  /// Throws unless the rest of the text has room for so many records, of so many numbers each.
  void checkRoom(std::size_t records, std::size_t numbers, std::string_view what) const;

  std::size_t line() const { return line_; }
  [[noreturn]] void fail(const std::string& problem) const { failAt(line_, problem); }
  [[noreturn]] void failAt(std::size_t line, const std::string& problem) const;
  [[noreturn]] void failToFind(std::string_view what);

 private:
  std::string name_;
  std::string text_;
  std::size_t at_ = 0;
  std::size_t line_ = 1;
};

/// Parses a whole word as a number. A leading plus, and Fortran's D for the exponent, are allowed.
std::optional<double> numberIn(std::string_view word);

/// Converts ASCII letters only, whatever the locale.
std::string lowerCase(std::string_view word);

}  // namespace tetrascope
