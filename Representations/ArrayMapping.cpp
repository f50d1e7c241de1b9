#include "Representations/ArrayMapping.h"

#include "Core/Base/Error.h"

namespace tetrascope {
namespace {

using Colour = std::array<double, 3>;

constexpr Colour kWhite{1, 1, 1};

/// ParaView's "Surface" makes such arrays for itself, and the display lists them.
bool isPseudoArray(const RenderedVolume& volume, const std::string& name) {
  return name.starts_with("vtk") &&
         std::ranges::count(volume.arrays(), name, &ArrayInfo::name) == 0;
}

std::optional<std::size_t> colourArrayOf(const RenderedVolume& volume,
                                         const VolumeSettings& settings) {
  if (!settings.array) return {};
  const auto& [name, association] = *settings.array;
  const std::vector<ArrayInfo>& arrays = volume.arrays();
  if (coloursBlocks(volume, settings)) {
    for (std::size_t i = arrays.size(); i-- > 0;) {
      if (arrays[i].name.starts_with("BlockId") && arrays[i].isLabel) return i;
    }
  }
  if (isPseudoArray(volume, name)) return {};
  const std::size_t array = findArray(arrays, name, association);
  if (settings.colours == nullptr)
    throw Error("The array '" + name + "' has no colour map. Choose it with ColorBy.");
  return array;
}

/// The channels of the colour array: three for direct colours, and otherwise one.
std::vector<Channel> colourChannelsOf(const RenderedVolume& volume, const VolumeSettings& settings,
                                      std::size_t array, bool areComponentsDependent) {
  const int components = volume.arrays()[array].components;
  if (areComponentsDependent && (components == 3 || components == 4))
    return {volume.channel(array, 0), volume.channel(array, 1), volume.channel(array, 2)};
  if (areComponentsDependent && components == 2) return {volume.channel(array, 0)};
  const bool isComponent = settings.colours->GetVectorMode() == vtkScalarsToColors::COMPONENT;
  return {volume.channel(array, isComponent ? settings.colours->GetVectorComponent() : kMagnitude)};
}

ColourFunction colourFunctionOf(const RenderedVolume& volume, const VolumeSettings& settings,
                                const Channel& channel) {
  ColourFunction ofValues = tetrascope::colourFunctionOf(*settings.colours);
  if (!coloursBlocks(volume, settings)) return ofValues;
  return {[ofValues, &settings](double id) {
            return ofValues.at(valueOfBlock(settings, std::round(id)));
          },
          {channel.range.low, channel.range.high}};
}

OpacityFunction extinctionOf(const VolumeSettings& settings, const Range& values) {
  // An opacity of 1 would be an infinite extinction.
  static constexpr double kMostOpaque = 0.9999;
  OpacityFunction opacity{[values](double value) {
                            return values.width() > 0 ? (value - values.low) / values.width() : 1;
                          },
                          {values.low, values.high}};
  if (settings.opacities != nullptr) opacity = opacityFunctionOf(*settings.opacities);
  if (settings.blendMode != BlendMode::Composite) return opacity;
  if (!(settings.unitDistance > 0)) throw Error("ScalarOpacityUnitDistance must be positive.");
  opacity.at = [&settings, at = opacity.at](double value) {
    const bool isLinear = settings.opacityConvention == OpacityConvention::Linear;
    return (isLinear ? at(value) : -std::log1p(-std::min(at(value), kMostOpaque))) /
           settings.unitDistance;
  };
  return opacity;
}

/// An extinction that leaves the whole volume translucent.
OpacityFunction uniformExtinctionOf(const RenderedVolume& volume, const VolumeSettings& settings) {
  constexpr double kOpticalDepth = 4;
  const double size = volume.box().diagonal();
  if (settings.blendMode != BlendMode::Composite) return constantFunction(1.0);
  return constantFunction(size > 0 ? kOpticalDepth / size : 0);
}

double timeOf(vtkObject* function) {
  return function != nullptr ? static_cast<double>(function->GetMTime()) : 0;
}

bool isOnCells(const RenderedVolume& volume, const Channel& channel) {
  return volume.arrays()[channel.array].association == Association::Cells;
}

}  // namespace

bool coloursBlocks(const RenderedVolume& volume, const VolumeSettings& settings) {
  return settings.array && settings.colours != nullptr &&
         isPseudoArray(volume, settings.array->name) &&
         (settings.array->name == "vtkBlockColors" || settings.array->name == "vtkCompositeIndex");
}

double valueOfBlock(const VolumeSettings& settings, double id) {
  if (settings.array->name == "vtkCompositeIndex") return id + 1;
  const vtkIdType distinct = settings.colours->GetNumberOfAnnotatedValues();
  return distinct > 0 ? std::fmod(id, distinct) : id;
}

const std::shared_ptr<const PreintegrationTable>& ArrayMapping::CachedTable::get(
    const std::vector<double>& key, const std::function<PreintegrationTable()>& make) {
  if (table_ && key == key_) return table_;
  auto table = std::make_shared<const PreintegrationTable>(make());
  if (!table_ || *table != *table_) table_ = std::move(table);
  key_ = key;
  return table_;
}

Colouring ArrayMapping::withTable(const RenderedVolume& volume, const VolumeSettings& settings,
                                  std::vector<Channel> channels) {
  Colouring colouring{std::move(channels)};
  const Channel& first = colouring.channels[0];
  constexpr double kFullByte = 255;
  const double full = volume.arrays()[first.array].isInteger() ? kFullByte : 1;
  const ColourFunction greys{[full](double value) {
                               return Colour{value / full, value / full, value / full};
                             },
                             {0, full}};
  colouring.table =
      colours_.get({timeOf(settings.colours), first.range.low, first.range.high,
                    colouring.isDirect() ? full : 0, isOnCells(volume, first) ? 1.0 : 0},
                   [&] {
                     if (colouring.isDirect())
                       return tabulate(greys, constantFunction(1.0), {0, full}, false);
                     return tabulate(colourFunctionOf(volume, settings, first),
                                     constantFunction(1.0), first.range, isOnCells(volume, first));
                   });
  return colouring;
}

Colouring ArrayMapping::colouringOf(const RenderedVolume& volume, const VolumeSettings& settings) {
  const std::optional<std::size_t> array = colourArrayOf(volume, settings);
  if (!array) return {};
  if (const auto& texts = volume.arrays()[*array].dictionary; !texts.empty())
    return {{Channel{static_cast<Index>(*array), 0, {0, static_cast<double>(texts.size())}}}};
  std::vector<Channel> channels = colourChannelsOf(volume, settings, *array, !settings.mapsScalars);
  // Direct colours from fewer than three components are greys.
  if (!settings.mapsScalars && !coloursBlocks(volume, settings))
    channels.resize(3, Channel(channels[0]));
  return withTable(volume, settings, std::move(channels));
}

Appearance ArrayMapping::appearanceOf(const RenderedVolume& volume,
                                      const VolumeSettings& settings) {
  Appearance appearance{.blendMode = settings.blendMode};
  std::vector<Channel> colours;
  if (const std::optional<std::size_t> array = colourArrayOf(volume, settings)) {
    // As in ParaView, the last of two or four dependent components gives the opacity.
    const int components = volume.arrays()[*array].components;
    const bool hasOpacity = components == 2 || components == 4;
    const bool areDependent =
        !settings.mapsScalars || (settings.mapsComponentsTogether && hasOpacity);
    colours = colourChannelsOf(volume, settings, *array, areDependent);
    appearance.channel = colours[0];
    if (areDependent && components > 1 && components <= 4)
      appearance.channel = volume.channel(*array, hasOpacity ? components - 1 : kMagnitude);
  }
  if (const std::optional<ArrayChoice>& choice = settings.opacityArray) {
    const std::size_t array = findArray(volume.arrays(), choice->name, choice->association);
    const bool isMagnitude = settings.opacityComponent == volume.arrays()[array].components;
    appearance.channel =
        volume.channel(array, isMagnitude ? kMagnitude : settings.opacityComponent);
  }
  const bool isUniform =
      !settings.opacityArray && (colours.empty() || coloursBlocks(volume, settings));
  const bool isOneTable = colours.size() == 1 && colours[0] == *appearance.channel;
  if (!colours.empty() && !isOneTable) appearance.colouring = withTable(volume, settings, colours);
  appearance.isShaded = settings.shade && !isUniform && settings.blendMode == BlendMode::Composite;

  const Range values = appearance.channel ? appearance.channel->range : Range();
  const bool onCells = appearance.channel && isOnCells(volume, *appearance.channel);
  const Colour solid = colours.empty() ? settings.solidColour : kWhite;
  appearance.table = extinctions_.get(
      {isOneTable ? timeOf(settings.colours) : -1, timeOf(settings.opacities),
       settings.unitDistance, static_cast<double>(settings.opacityConvention),
       static_cast<double>(settings.blendMode), isUniform ? volume.box().diagonal() : -1,
       values.low, values.high, onCells ? 1.0 : 0, solid[0], solid[1], solid[2]},
      [&] {
        return tabulate(
            isOneTable ? colourFunctionOf(volume, settings, colours[0]) : constantFunction(solid),
            isUniform ? uniformExtinctionOf(volume, settings) : extinctionOf(settings, values),
            values, onCells);
      });
  return appearance;
}

}  // namespace tetrascope
