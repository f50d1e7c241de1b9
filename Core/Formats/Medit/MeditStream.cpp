#include "Core/Formats/Medit/MeditStream.h"

#include "Core/Formats/Medit/BinaryMeditStream.h"
#include "Core/Formats/Scanner.h"

namespace tetrascope {
namespace {

bool startsText(Scanner& text) {
  const std::string first = lowerCase(text.peek());
  return first == "meshversionformatted" || first == "dimension";
}

class TextStream : public MeditStream {
 public:
  explicit TextStream(Scanner text) : text_(std::move(text)) {
    if (!startsText(text_)) text_.failToFind("'MeshVersionFormatted'");
  }

  std::string nextSection() override {
    while (numberIn(text_.peek())) text_.word();
    const std::string keyword = lowerCase(text_.word());
    return keyword == "end" ? "" : keyword;
  }
  void endSection(const std::string& keyword) override {
    if (numberIn(text_.peek()))
      fail("the section '" + keyword + "' holds more than its count says");
  }
  std::int64_t integer(std::string_view what, std::int64_t min, std::int64_t max) override {
    return text_.integer(what, min, max);
  }
  double real(std::string_view what) override { return text_.real(what); }
  void checkRoom(std::size_t records, std::size_t numbers, std::string_view what) override {
    text_.checkRoom(records, numbers, what);
  }
  std::size_t position() const override { return text_.line(); }
  [[noreturn]] void failAt(std::size_t position, const std::string& problem) const override {
    text_.failAt(position, problem);
  }

 private:
  Scanner text_;
};

}  // namespace

bool startsMedit(const std::string& bytes) {
  Scanner text("", bytes);
  return startsBinaryMedit(bytes) || startsText(text);
}

std::unique_ptr<MeditStream> meditStream(std::string name, std::string bytes) {
  if (startsBinaryMedit(bytes)) return binaryMeditStream(std::move(name), std::move(bytes));
  return std::make_unique<TextStream>(Scanner(std::move(name), std::move(bytes)));
}

}  // namespace tetrascope
