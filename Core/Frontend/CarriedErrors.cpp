#include "Core/Frontend/CarriedErrors.h"

#include <optional>

namespace tetrascope {
namespace {

using Entry = InheritedBounds::Entry;
using Fields = CarriedErrors::Fields;

template <class Stream, class AnyEntry>
void layOutEntry(Stream& stream, AnyEntry& entry) {
  stream(entry.name);
  stream(entry.association, entry.bound, entry.isUnbounded);
}

std::optional<double> metricOf(const Fields& block, const Fields& whole, const std::string& name) {
  for (const Fields* fields : {&block, &whole}) {
    if (const auto found = fields->find(name); found != fields->end()) return found->second;
  }
  return {};
}

Entry entryOf(const Fields& block, const Fields& whole, const std::string& name,
              Association association) {
  // A cell array's metrics have this suffix only if a point array had the same name.
  const bool hasSuffix = association == Association::Cells &&
                         metricOf(block, whole, "MaximumError_" + name + " (cells)");
  const std::string key = name + (hasSuffix ? " (cells)" : "");
  const auto bound = metricOf(block, whole, "ErrorBound_" + key);
  return {name, association, bound.value_or(0),
          metricOf(block, whole, "Unbounded_" + name) > 0 ||
              (!bound && metricOf(block, whole, "MaximumError_" + key) > 0)};
}

std::vector<Entry> entriesOf(const Fields& whole, std::span<const CarriedErrors::Block> blocks) {
  std::vector<Entry> entries;
  for (const CarriedErrors::Block& block : blocks) {
    for (const ArrayInfo& array : block.arrays) {
      Entry entry = entryOf(block.fields, whole, array.name, array.association);
      if (entry.bound > 0 || entry.isUnbounded) entries.push_back(std::move(entry));
    }
  }
  return entries;
}

}  // namespace

CarriedErrors::CarriedErrors(const Fields& whole, std::span<const Block> blocks,
                             const Communicator& comm) {
  ByteWriter writer;
  writer.list(entriesOf(whole, blocks), [&](const Entry& entry) { layOutEntry(writer, entry); });
  std::map<std::pair<std::string, Association>, Entry> arrays;
  for (const Bytes& bytes : comm.allGatherBytes(std::move(writer).release())) {
    ByteReader reader(bytes);
    std::vector<Entry> entries;
    reader.list(entries, [&](Entry& entry) { layOutEntry(reader, entry); });
    for (const Entry& entry : entries) {
      Entry& merged = arrays.try_emplace({entry.name, entry.association}, entry).first->second;
      merged.bound = std::max(merged.bound, entry.bound);
      merged.isUnbounded |= entry.isUnbounded;
    }
  }
  for (const auto& array : arrays) bounds_.entries.push_back(array.second);
  distanceBound_ = metricOf(whole, whole, "DistanceBound").value_or(0);
  for (const Block& block : blocks) {
    distanceBound_ =
        std::max(distanceBound_, metricOf(block.fields, whole, "DistanceBound").value_or(0));
    isMerged_ |= static_cast<double>(block.cellCount) >
                 metricOf(block.fields, whole, "BoundedCells").value_or(kInfinity);
  }
  distanceBound_ = comm.allReduceMax(distanceBound_);
  isMerged_ = comm.allReduceOr(isMerged_);
}

void CarriedErrors::warnIfMerged(const Messages& messages) const {
  if (isMerged_)
    messages.warn(
        "The input has more cells than its ErrorBound was proven for. If it was merged from "
        "several meshes, the new bound includes the bound of only one. Group them as blocks "
        "instead.");
}

void warnOfUnbounded(const Messages& messages, const InheritedBounds& inherited,
                     std::span<const ArrayInfo> arrays) {
  std::string names;
  for (const Entry& entry : inherited.entries) {
    const auto isThis = [&](const ArrayInfo& info) {
      return info.name == entry.name && info.association == entry.association;
    };
    if (entry.isUnbounded && (arrays.empty() || std::ranges::any_of(arrays, isThis)))
      names += (names.empty() ? "'" : ", '") + entry.name + "'";
  }
  if (names.empty()) return;
  messages.warn("The input was simplified with no bound on the error of " + names +
                ". The new bound covers the input alone, not the mesh that it came from.");
}

// The first step can have lengthened the diagonal by twice its distance along each of three axes.
double chainedDistance(double first, double second) { return first + second * (1 + 4 * first); }

}  // namespace tetrascope
