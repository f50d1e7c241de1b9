#pragma once

#include "Core/Mesh/Array.h"

// Each function writes to a ByteWriter or reads from a ByteReader. The layouts are part of the
// .tetlod format.
namespace tetrascope {

template <class Stream, class Strings>
void layOutStrings(Stream& stream, Strings& strings) {
  stream.list(strings, [&](auto& text) { stream(text); });
}

template <class Stream, class ArrayInfos>
void layOutArrays(Stream& stream, ArrayInfos& arrays) {
  stream.list(arrays, [&](auto& array) {
    stream(array.name);
    stream(array.association, array.type, array.components, array.isLabel, array.hostType,
           array.hostRoles);
    layOutStrings(stream, array.componentNames);
    layOutStrings(stream, array.dictionary);
  });
}

}  // namespace tetrascope
