#include "Core/Formats/Tetlod/Records.h"

#include <algorithm>
#include <filesystem>

#include "Core/Platform/Paths.h"

namespace tetrascope {
namespace {

/// The bytes 0x89 "TETLOD" 0x0A. They are not text, and a transfer that changes line ends spoils
/// them.
constexpr std::uint64_t kMagic = 0x0A444F4C54455489;
constexpr std::size_t kHeaderSize = 32;
constexpr std::size_t kFrameSize = 25;  ///< The Block of a record, before the blocks that it names.

/// Returns nothing if the header fails its checksum.
std::optional<Header> tryToReadHeader(const InputFile& file) {
  if (file.size() == 0) throw Error("it is empty");
  Bytes bytes(std::min<std::uint64_t>(kHeaderSize + kFrameSize, file.size()));
  file.read(0, bytes);
  if (std::memcmp(bytes.data(), &kMagic, std::min(bytes.size(), sizeof(kMagic))) != 0)
    throw Error("it is not a .tetlod file");
  if (bytes.size() < kHeaderSize + kFrameSize) throw Error("it is truncated");
  ByteReader reader(bytes);
  std::uint64_t magic = 0;
  Header header;
  reader(magic, header.version);
  if (header.version == 0 || header.version > kTetlodVersion) {
    throw Error("it has format version " + std::to_string(header.version) +
                ", and this Tetrascope reads only versions 1 to " + std::to_string(kTetlodVersion));
  }
  if (header.version == 1) {
    layOutBlock(reader, header.directory);
    return header;
  }
  std::uint64_t checksum = 0;
  reader(header.recordCount, header.end, checksum);
  if (checksum != checksumOf(std::span(bytes).first(kHeaderSize - sizeof(checksum)))) return {};
  return header;
}

bool isEmptyOrMissing(const std::string& path) {
  std::error_code failure;
  return !std::filesystem::exists(pathOf(path), failure) ||
         std::filesystem::file_size(pathOf(path), failure) == 0;
}

}  // namespace

Header readHeader(const InputFile& file) {
  // The first try may have seen half of a header that an appending writer was replacing.
  for (int tries = 0; tries < 2; ++tries) {
    if (const auto header = tryToReadHeader(file)) return *header;
  }
  throw Error("it is damaged: its header fails its checksum");
}

RecordList readRecords(const InputFile& file, const Header& header) {
  RecordList list;
  try {
    for (std::uint64_t at = kHeaderSize; list.records.size() < header.recordCount;) {
      Bytes frame(kFrameSize);
      file.read(at, frame);
      ByteReader reader(frame);
      Block block;
      layOutBlock(reader, block);
      if (block.offset <= at) throw Error("it is damaged: its records are out of order");
      list.records.push_back(readBlock(file, block));
      at = block.offset + block.size;
    }
  } catch (const Error& error) {
    list.damage = error.what();
  }
  return list;
}

RecordWriter::RecordWriter(const std::string& path, bool appends)
    : path_(path),
      context_("Cannot write '" + path + "'"),
      appends_(appends),
      header_{.end = kHeaderSize} {
  withErrorContext(context_, [&] {
    if (!appends || isEmptyOrMissing(path)) {
      file_ = std::make_unique<OutputFile>(path);
      return;
    }
    file_ = std::make_unique<OutputFile>(path, OutputFile::InPlace());
    const InputFile existing(path);
    header_ = readHeader(existing);
    if (header_.version < kTetlodVersion)
      throw Error("it has format version 1, which takes no further steps");
    if (header_.end > existing.size()) throw Error("it is truncated");
    file_->truncate(header_.end);
  });
  end_ = header_.end + kFrameSize;
}

RecordWriter::~RecordWriter() {
  // A step that has failed gives its room back, which matters on a full disk.
  try {
    if (appends_) file_->truncate(header_.end);
  } catch (const Error&) {
    return;
  }
}

Block RecordWriter::add(Block block, std::span<const std::byte> packed) {
  block.offset = std::exchange(end_, end_ + packed.size());
  withErrorContext(context_, [&] { file_->write(block.offset, packed); });
  return block;
}

Block RecordWriter::add(Bytes bytes) {
  const Block block = withErrorContext(context_, [&] { return packTightly(bytes); });
  return add(block, bytes);
}

void RecordWriter::addRecord(Bytes record) {
  ByteWriter frame;
  const Block block = add(std::move(record));
  layOutBlock(frame, block);
  withErrorContext(context_, [&] {
    file_->write(header_.end, std::move(frame).release());
    if (appends_) file_->sync();
    ++header_.recordCount;
    header_.end = std::exchange(end_, end_ + kFrameSize);
    writeHeader();
    if (appends_) file_->commit();
  });
}

void RecordWriter::writeHeader() {
  ByteWriter fields;
  fields(kMagic, header_.version, header_.recordCount, header_.end);
  const Bytes checked = std::move(fields).release();
  ByteWriter whole;
  whole.raw(checked);
  whole(checksumOf(checked));
  file_->write(0, std::move(whole).release());
}

void RecordWriter::finish() {
  if (!appends_) withErrorContext(context_, [&] { file_->commit(); });
}

}  // namespace tetrascope
