#include "Core/Formats/Scanner.h"

#include <algorithm>
#include <cmath>

#include "Core/Base/Error.h"
#include "Core/Platform/ParseNumber.h"

namespace tetrascope {
namespace {

bool endsLine(char c) { return c == '\n' || c == '\r'; }

/// Byte 26 ends the files of some old editors.
bool isBlank(char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == '\x1a'; }

/// Only comments may hold other characters than ASCII, so those need not be decoded.
std::string withoutMark(std::string bytes) {
  if (bytes.starts_with("\xef\xbb\xbf")) return bytes.substr(3);
  const bool bigEndian = bytes.starts_with("\xfe\xff");
  if (!bigEndian && !bytes.starts_with("\xff\xfe")) return bytes;
  std::string text;
  for (std::size_t i = 2; i + 1 < bytes.size(); i += 2)
    text += bytes[bigEndian ? i : i + 1] == 0 ? bytes[bigEndian ? i + 1 : i] : '?';
  return text;
}

std::string quoted(std::string_view word) {
  constexpr std::size_t kLongest = 40;
  std::string shown(word.substr(0, kLongest));
  std::ranges::replace_if(
      shown, [](char c) { return c < ' ' || c > '~'; }, '?');
  return "'" + shown + (word.size() > kLongest ? "...'" : "'");
}

}  // namespace

std::optional<double> numberIn(std::string_view word) {
  if (word.starts_with('+')) word.remove_prefix(1);
  double value = 0;
  const auto [end, error] = parseDouble(word, value);
  if (error != std::errc()) return {};
  if (end == word.data() + word.size()) return value;
  if (*end != 'D' && *end != 'd') return {};
  std::string standard(word);
  standard[end - word.data()] = 'e';
  return numberIn(standard);
}

std::string lowerCase(std::string_view word) {
  std::string lower(word);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

Scanner::Scanner(std::string name, std::string bytes)
    : name_(std::move(name)), text_(withoutMark(std::move(bytes))) {}

bool Scanner::atEndOfLine() {
  while (at_ < text_.size() && isBlank(text_[at_])) ++at_;
  if (at_ < text_.size() && text_[at_] == '#') skipLine();
  return at_ == text_.size() || endsLine(text_[at_]);
}

void Scanner::skipLine() {
  while (at_ < text_.size() && !endsLine(text_[at_])) ++at_;
}

std::string_view Scanner::peek() {
  while (atEndOfLine() && at_ < text_.size()) {
    ++at_;
    line_ += std::size_t{at_ < text_.size() && (text_[at_ - 1] != '\r' || text_[at_] != '\n')};
  }
  std::size_t end = at_;
  while (end < text_.size() && !isBlank(text_[end]) && !endsLine(text_[end]) && text_[end] != '#')
    ++end;
  return std::string_view(text_).substr(at_, end - at_);
}

std::string_view Scanner::word() {
  const std::string_view next = peek();
  at_ += next.size();
  return next;
}

std::size_t Scanner::wordsOnLine() {
  const std::size_t start = at_;
  std::size_t count = 0;
  for (; !atEndOfLine(); ++count) word();
  at_ = start;
  return count;
}

double Scanner::real(std::string_view what) {
  const std::string_view next = peek();
  const std::optional<double> value = numberIn(next);
  if (!value) failToFind(what);
  at_ += next.size();
  return *value;
}

std::int64_t Scanner::integer(std::string_view what, std::int64_t least, std::int64_t most) {
  const std::string_view next = peek();
  const double value = real(what);
  if (value != std::floor(value) || value < static_cast<double>(least) ||
      value > static_cast<double>(most)) {
    fail(std::string(what) + " must be a whole number from " + std::to_string(least) + " to " +
         std::to_string(most) + ", not " + quoted(next));
  }
  return static_cast<std::int64_t>(value);
}

void Scanner::checkRoom(std::size_t records, std::size_t numbers, std::string_view what) const {
  if (records <= (text_.size() - at_) / (2 * std::max<std::size_t>(numbers, 1))) return;
  fail("it claims " + std::to_string(records) + " " + std::string(what) +
       ", more than the rest of the file can hold");
}

void Scanner::failAt(std::size_t line, const std::string& problem) const {
  throw Error("Cannot read '" + name_ + "', line " + std::to_string(line) + ": " + problem + ".");
}

void Scanner::failToFind(std::string_view what) {
  const std::string_view next = peek();
  fail("expected " + std::string(what) + ", but found " +
       (next.empty() ? "the end of the file" : quoted(next)));
}

}  // namespace tetrascope
