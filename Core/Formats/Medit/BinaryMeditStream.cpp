#include "Core/Formats/Medit/BinaryMeditStream.h"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "Core/Base/Error.h"
#include "Core/Formats/Medit/MeditElements.h"

namespace tetrascope {
namespace {

constexpr int kEnd = 54;
constexpr int kFloatingPointPrecision = 155;

/// The keywords that no MeditElement accounts for. Most are cells that only earn a warning.
constexpr std::array<std::pair<int, std::string_view>, 23> kOtherKeywords{
    {{3, "dimension"},         {4, "vertices"},
     {62, "solatvertices"},    {46, "polyhedra"},
     {88, "quadrilateralsq3"}, {89, "quadrilateralsq4"},
     {90, "trianglesp3"},      {91, "trianglesp4"},
     {92, "edgesp3"},          {93, "edgesp4"},
     {96, "tetrahedrap3"},     {97, "tetrahedrap4"},
     {98, "hexahedraq3"},      {99, "hexahedraq4"},
     {100, "pyramidsp3"},      {101, "pyramidsp4"},
     {102, "prismsp3"},        {103, "prismsp4"},
     {200, "prisms9"},         {201, "hexahedra12"},
     {202, "quadrilaterals6"}, {203, "boundarypolygonheaders"},
     {207, "polyhedraheaders"}}};

std::string keywordOf(int code) {
  for (const MeditElement& element : meditElements()) {
    if (code == element.code) return std::string(element.keyword);
    if (code == element.orderingCode) return std::string(element.keyword) + "ordering";
    if (code == element.solutionCode) return "solat" + std::string(element.shape);
  }
  const bool isHighOrderSolution = (code >= 104 && code <= 124) || (code >= 156 && code <= 162);
  if (isHighOrderSolution) return "hosolat";
  const auto* other =
      std::ranges::find(kOtherKeywords, code, &std::pair<int, std::string_view>::first);
  return other == kOtherKeywords.end() ? "unknown" : std::string(other->second);
}

/// Each section starts with its keyword's number and the offset of the next section.
class BinaryStream : public MeditStream {
 public:
  BinaryStream(std::string name, std::string bytes)
      : name_(std::move(name)), bytes_(std::move(bytes)), end_(bytes_.size()) {
    swaps_ = take<std::int32_t>("the byte order") != 1;
    version_ = take<std::int32_t>("the version");
    if (version_ < 1 || version_ > 4)
      throwAt(at_, "its version is " + std::to_string(version_) + ", not 1 to 4");
    hasDoubles_ = version_ >= 2;
    end_ = at_;
  }

  std::string nextSection() override {
    while (true) {
      at_ = std::exchange(end_, bytes_.size());
      if (isLast_) return "";
      const int code = take<std::int32_t>("a keyword");
      if (code == kEnd) return "";
      const std::uint64_t next =
          version_ >= 3 ? take<std::uint64_t>("an offset") : take<std::uint32_t>("an offset");
      isLast_ = next == 0;
      if (next > bytes_.size()) fail("it is truncated");
      if (!isLast_ && next < at_) fail("a section's offset points backwards");
      if (!isLast_) end_ = next;
      if (code != kFloatingPointPrecision) return keywordOf(code);
      hasDoubles_ = integer("the precision", 32, 64) == 64;
    }
  }

  // The offsets say where sections start, so there may be room between them.
  void endSection(const std::string& /*keyword*/) override {}

  std::int64_t integer(std::string_view what, std::int64_t min, std::int64_t max) override {
    return checked(version_ == 4 ? take<std::int64_t>(what) : take<std::int32_t>(what), what, min,
                   max);
  }
  std::int64_t headerInteger(std::string_view what, std::int64_t min, std::int64_t max) override {
    return checked(take<std::int32_t>(what), what, min, max);
  }
  double real(std::string_view what) override {
    return hasDoubles_ ? take<double>(what) : take<float>(what);
  }

  void checkRoom(std::size_t records, std::size_t numbers, std::string_view what) override {
    if (records > (end_ - at_) / (sizeof(float) * std::max<std::size_t>(numbers, 1)))
      fail("it claims " + std::to_string(records) + " " + std::string(what) +
           ", more than their section can hold");
  }

  std::size_t position() const override { return at_; }
  [[noreturn]] void failAt(std::size_t position, const std::string& problem) const override {
    throwAt(position, problem);
  }

 private:
  [[noreturn]] void throwAt(std::size_t position, const std::string& problem) const {
    throw Error("Cannot read '" + name_ + "', at byte " + std::to_string(position) + ": " +
                problem + ".");
  }

  template <class Number>
  Number take(std::string_view what) {
    std::array<char, sizeof(Number)> bytes{};
    if (end_ - at_ < bytes.size())
      throwAt(at_, "expected " + std::string(what) + ", but found the end of the " +
                       (end_ == bytes_.size() ? "file" : "section"));
    at_ += bytes_.copy(bytes.data(), bytes.size(), at_);
    if (swaps_) std::ranges::reverse(bytes);
    return std::bit_cast<Number>(bytes);
  }

  std::int64_t checked(std::int64_t value, std::string_view what, std::int64_t min,
                       std::int64_t max) const {
    if (value < min || value > max)
      fail(std::string(what) + " must be from " + std::to_string(min) + " to " +
           std::to_string(max) + ", not " + std::to_string(value));
    return value;
  }

  std::string name_;
  std::string bytes_;
  std::size_t at_ = 0;
  std::size_t end_;  ///< Where the present section ends.
  int version_ = 0;
  bool swaps_ = false;
  bool hasDoubles_ = false;
  bool isLast_ = false;
};

}  // namespace

bool startsBinaryMedit(std::string_view bytes) {
  using namespace std::string_view_literals;
  return bytes.starts_with("\1\0\0\0"sv) || bytes.starts_with("\0\0\0\1"sv);
}

std::unique_ptr<MeditStream> binaryMeditStream(std::string name, std::string bytes) {
  return std::make_unique<BinaryStream>(std::move(name), std::move(bytes));
}

}  // namespace tetrascope
