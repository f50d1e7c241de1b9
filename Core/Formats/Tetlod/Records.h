#pragma once

#include <memory>

#include "Core/Formats/Tetlod/Block.h"

// The container of a .tetlod file: a header, and then a chain of records, each after the blocks
// that it names. The header says how many records count. It is written last, so a record is either
// whole or not there, whenever the writer dies and whenever a reader looks.
namespace tetrascope {

/// The newest format version. All earlier ones are read too.
inline constexpr std::uint32_t kTetlodVersion = 2;

struct Header {
  std::uint32_t version = kTetlodVersion;
  std::uint32_t recordCount = 0;
  std::uint64_t end = 0;  ///< The offset after the last record.
  Block directory{};      ///< Only in version 1, which has no records.
};

/// Throws an Error unless the file starts with the header of a known version.
Header readHeader(const InputFile& file);

struct RecordList {
  std::vector<Bytes> records;  ///< Up to the first that cannot be read.
  std::string damage;          ///< Why that cannot be read, if there is one.
};

RecordList readRecords(const InputFile& file, const Header& header);

/// Writes blocks and records. Its Errors name the file.
class RecordWriter {
 public:
  /// With `appends`, an existing file is continued, and each record counts at once. Otherwise, an
  /// existing file is replaced only by `finish`.
  explicit RecordWriter(const std::string& path, bool appends = false);
  ~RecordWriter();
  RecordWriter(const RecordWriter&) = delete;
  RecordWriter& operator=(const RecordWriter&) = delete;

  const Header& header() const { return header_; }

  /// The path as it was given, and where the bytes so far can be read.
  const std::string& path() const { return path_; }
  const std::string& currentPath() const { return file_->currentPath(); }

  /// The offset that the next bytes go to.
  std::uint64_t end() const { return end_; }

  /// Appends bytes that are already packed, and returns their block with its offset.
  Block add(Block block, std::span<const std::byte> packed);

  /// Packs and appends a block.
  Block add(Bytes bytes);

  /// Ends the blocks since the last record with the record that names them.
  void addRecord(Bytes record);
  void finish();

 private:
  void writeHeader();

  std::string path_;
  std::string context_;
  bool appends_;
  std::unique_ptr<OutputFile> file_;
  Header header_;
  std::uint64_t end_;
};

}  // namespace tetrascope
