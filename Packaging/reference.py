"""Rewrites docs/reference.md from the proxies' definitions: ./run python Packaging/reference.py"""

from functools import cache
from pathlib import Path
from typing import Any, Iterator, Optional
from xml.etree import ElementTree

from paraview import servermanager

ROOT = Path(__file__).resolve().parents[1]
PAGE = ROOT / "docs" / "reference.md"
GROUPS = {
    "filters": "Filters",
    "sources": "Sources and readers",
    "writers": "Writer",
    "extract_writers": "Extractor",
    "representations": "Representations",
}
INTRODUCTION = """# Reference

Every proxy and property, by its name in pvpython. The GUI shows the names with spaces, and those marked * only with
the advanced properties. `./run python Packaging/reference.py` makes this page from `xml/`.
"""


def elements(pattern: str) -> Iterator[ElementTree.Element]:
    for path in sorted((ROOT / "xml").glob("*.xml")):
        yield from ElementTree.parse(path).findall(pattern)


def prototypes(group: str) -> Iterator[Any]:
    for element in elements(f"ProxyGroup[@name='{group}']/*"):
        yield servermanager.ProxyManager().GetPrototypeProxy(group, element.get("name"))


def help_of(item: Any) -> str:
    documentation = item.GetDocumentation()
    return " ".join((documentation and documentation.GetDescription() or "").split())


@cache
def documented_in_representations() -> set[Optional[str]]:
    patterns = (f"*[@name='{group}']//*[Documentation]" for group in ("representations", "tetrascope_bases"))
    return {element.get("name") for pattern in patterns for element in elements(pattern)} - {"Input"}


def properties_of(proxy: Any) -> Iterator[tuple[str, Any]]:
    """Without those that a representation takes from ParaView's display, and those that only carry a widget."""
    order = servermanager.vtkSMOrderedPropertyIterator()
    order.SetProxy(proxy)
    order.Begin()
    while not order.IsAtEnd():
        item = order.GetProperty()
        is_own = order.GetKey() in documented_in_representations() and help_of(item)
        if (is_own or proxy.GetXMLGroup() != "representations") and item.GetClassName() != "vtkSMProperty":
            yield order.GetKey(), item
        order.Next()


def default_of(item: Any) -> str:
    if item.GetInformationOnly():
        return "read only"
    if not item.IsA("vtkSMVectorProperty") or item.FindDomain("vtkSMArrayListDomain"):
        return ""
    values = [item.GetElement(number) for number in range(item.GetNumberOfElements())]
    if 1e-30 in values:  # It stands for none; see ExtractDetail.xml.
        return "from the input"
    if item.FindDomain("vtkSMBooleanDomain"):
        return "on" if values[0] else "off"
    if (choices := item.FindDomain("vtkSMEnumerationDomain")) and choices.GetNumberOfEntries() > 0:
        names = [f'"{choices.GetEntryText(number)}"' for number in range(choices.GetNumberOfEntries())]
        usual = names.pop(values[0])
        return f"{usual}; or {', '.join(names)}"
    return ", ".join(f"{value:.10g}" if isinstance(value, (int, float)) else value or "" for value in values)


def page() -> str:
    lines = [INTRODUCTION]
    for group, title in GROUPS.items():
        lines += [f"## {title}\n"]
        for proxy in prototypes(group):
            lines += [f"### {proxy.GetXMLName().removesuffix('Representation')}\n", help_of(proxy), ""]
            lines += ["| Property | Default | Meaning |", "| --- | --- | --- |"]
            for name, item in properties_of(proxy):
                mark = "*" if item.GetPanelVisibility() == "advanced" else ""
                lines += [f"| `{name}`{mark} | {default_of(item)} | {help_of(item)} |"]
            lines += [""]
    return "\n".join(lines)


if __name__ == "__main__":
    servermanager.Connect()
    PAGE.write_text(page())
