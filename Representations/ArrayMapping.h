#pragma once

#include <tuple>

#include "Core/Rendering/RenderedVolume.h"
#include "Representations/TransferFunctions.h"
#include "Representations/VolumeSettings.h"

namespace tetrascope {

/// Turns a display's choice of arrays and transfer functions into channels and tables. A table
/// stays the same object for as long as it is unchanged. Both functions throw an Error if the
/// choice cannot be used.
class ArrayMapping {
 public:
  Appearance appearanceOf(const RenderedVolume& volume, const VolumeSettings& settings);
  Colouring colouringOf(const RenderedVolume& volume, const VolumeSettings& settings);

 private:
  class CachedTable {
   public:
    /// `key` must hold all that the table depends on.
    const std::shared_ptr<const PreintegrationTable>& get(
        const std::vector<double>& key, const std::function<PreintegrationTable()>& make);

   private:
    std::vector<double> key_;
    std::shared_ptr<const PreintegrationTable> table_;
  };

  Colouring withTable(const RenderedVolume& volume, const VolumeSettings& settings,
                      std::vector<Channel> channels);

  CachedTable extinctions_;
  CachedTable colours_;
};

/// Whether the colours tell blocks apart. ParaView offers arrays for that which the data lacks, and
/// the mesh's block ids stand in for them.
bool coloursBlocks(const RenderedVolume& volume, const VolumeSettings& settings);

/// The value of that array for a block id.
double valueOfBlock(const VolumeSettings& settings, double id);

}  // namespace tetrascope
