#include "Representations/DisplayPanel.h"

#include <vtkNew.h>
#include <vtkPVXMLElement.h>
#include <vtkPVXMLParser.h>
#include <vtkSMEnumerationDomain.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyGroup.h>
#include <vtkSMProxy.h>

#include <algorithm>
#include <array>
#include <string>

namespace tetrascope {
namespace {

constexpr std::array kStyleGroups{"Scalar Coloring", "Styling",          "Lighting",
                                  "Edge Styling",    "Backface Styling", "Ray Tracing"};

/// A decorator that shows a widget only while a property has a value, or only while it has another.
std::string decorator(const std::string& property, const std::string& value, bool isInverse) {
  return R"(<PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property=")" +
         property + R"(" value=")" + value + (isInverse ? R"(" inverse="1"/>)" : R"("/>)");
}

/// A property shares its hints with all others of its definition, so they are copied first.
void addHint(vtkSMProperty& property, vtkPVXMLElement* hint) {
  vtkNew<vtkPVXMLElement> hints;
  hints->SetName("Hints");
  if (property.GetHints() != nullptr) property.GetHints()->CopyTo(hints);
  hints->AddNestedElement(hint, 0);
  property.SetHints(hints);
}

void hideUnusedStyles(vtkSMProxy& display, vtkSMProxy& representation) {
  const std::string isOther = decorator("Representation", representation.GetXMLLabel(), true);
  const auto unlessChosen = vtkPVXMLParser::ParseXML(isOther.c_str());
  const auto unlessUnshaded = vtkPVXMLParser::ParseXML(
      (R"(<PropertyWidgetDecorator type="CompositeDecorator"><Expression type="or">)" + isOther +
       decorator("Shade", "1", false) + "</Expression></PropertyWidgetDecorator>")
          .c_str());
  for (std::size_t i = 0; i < display.GetNumberOfPropertyGroups(); ++i) {
    vtkSMPropertyGroup& group = *display.GetPropertyGroup(i);
    const std::string label = group.GetXMLLabel() != nullptr ? group.GetXMLLabel() : "";
    if (std::ranges::find(kStyleGroups, label) == kStyleGroups.end()) continue;
    for (unsigned j = 0; j < group.GetNumberOfProperties(); ++j) {
      vtkSMProperty& property = *group.GetProperty(j);
      if (representation.GetProperty(property.GetXMLName()) == nullptr) {
        addHint(property, unlessChosen);
      } else if (label == "Lighting" && representation.GetProperty("Shade") != nullptr) {
        addHint(property, unlessUnshaded);
      }
    }
  }
}

/// An image's BlendMode lacks the intensity projections, although its own mapper has them too.
void addBlendModes(vtkSMProperty& shared, vtkSMProperty& own) {
  auto* modes = shared.FindDomain<vtkSMEnumerationDomain>();
  auto* wanted = own.FindDomain<vtkSMEnumerationDomain>();
  for (unsigned i = 0; modes != nullptr && i < wanted->GetNumberOfEntries(); ++i) {
    if (modes->GetEntryTextForValue(wanted->GetEntryValue(i)) == nullptr)
      modes->AddEntry(wanted->GetEntryText(i), wanted->GetEntryValue(i));
  }
}

}  // namespace

void adaptDisplay(vtkSMProxy& display, vtkSMProxy& representation) {
  hideUnusedStyles(display, representation);
  if (representation.GetProperty("BlendMode") == nullptr) return;
  addBlendModes(*display.GetProperty("BlendMode"), *representation.GetProperty("BlendMode"));
  for (const char* name : {"ScalarOpacityUnitDistance", "Shade"})
    display.GetProperty(name)->SetPanelVisibility("default");
}

}  // namespace tetrascope
