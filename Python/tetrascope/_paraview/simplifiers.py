"""The filters that simplify a volume to a size, and to an error."""

from __future__ import annotations

from typing import Any

from paraview.modules.vtkRemotingCore import vtkProcessModule
from paraview.util.vtkAlgorithm import smdomain, smhint, smproperty, smproxy

from .._calls import Error
from .._mesh import Mesh
from .._convert import as_mesh
from .._simplify import simplify
from .algorithm import Algorithm, error_units, number, with_inherited_properties

IN_MENU = '<ShowInMenu category="Tetrascope"/>'
INPUT_TYPES = ["vtkDataSet", "vtkDataObjectTree"]
INPUT_ARRAYS = ('<InputArrayDomain name="any_array" attribute_type="any-except-field" optional="1"/>'
                '<InputArrayDomain name="cell_array" attribute_type="cell" optional="1"/>')


def array_list(attributes: str) -> str:
    return (f'<ArrayListDomain name="array_list" {attributes}><RequiredProperties>'
            '<Property name="Input" function="Input"/></RequiredProperties></ArrayListDomain>')


class Simplifier(Algorithm):
    SetCellValues = number("CellValues", "linear", 0, "Linear takes a cell array as samples at the cell centres, and "
                           "outputs it as a point array.", ["Constant", "Linear"])
    SetKeepBoundaryPatches = number("KeepBoundaryPatches", "keep_patches", True,
                                    "Simplify the surface blocks that lie on the boundary with it.")
    SetDetectRegions = number("DetectRegions", "regions", True, "Keep the interfaces of an array that names materials.")

    def __init__(self) -> None:
        super().__init__(inputs=1)
        self.arrays: list[str] = []
        self.region_array = ""

    @smproperty.xml('<StringVectorProperty name="Arrays" command="AddArray" clean_command="ClearArrays" '
                    'repeat_command="1" number_of_elements_per_command="1">'
                    + array_list('input_domain_name="any_array"')
                    + '<Documentation>The arrays whose error counts. With none, all but the labels do.'
                    '</Documentation><Hints><NoDefault/></Hints></StringVectorProperty>')
    def AddArray(self, name: str) -> None:
        self.arrays += [name] if name else []
        self.Modified()

    def ClearArrays(self) -> None:
        self.arrays = []
        self.Modified()

    @smproperty.xml('<StringVectorProperty name="RegionArray" command="SetRegionArray" number_of_elements="5" '
                    'element_types="0 0 0 0 2" default_values="0;0;0;1;None" default_values_delimiter=";" '
                    'no_custom_default="1">' + array_list('input_domain_name="cell_array" none_string="None"')
                    + '<Documentation>A cell array whose interfaces are kept.</Documentation></StringVectorProperty>')
    def SetRegionArray(self, index: int, port: int, connection: int, association: int, name: str) -> None:
        self.region_array = "" if name == "None" else name
        self.Modified()

    def target(self, settings: dict[str, Any]) -> dict[str, Any]:
        """The settings as keywords of `simplify`."""
        raise NotImplementedError

    def output_kind(self, inputs: Any) -> str:
        return "unstructured" if self.GetInputData(inputs, 0, 0).IsA("vtkDataSet") else "group"

    def execute(self, inputs: Any, request: Any) -> Mesh:
        if vtkProcessModule.GetProcessModule().GetNumberOfLocalPartitions() > 1:
            raise Error("On several MPI ranks, simplifying needs the compiled plugin.")
        settings = {**self.settings, "regions": self.region_array or self.settings["regions"]}
        cell_values = "linear" if settings.pop("linear") else "constant"
        result: Mesh = simplify(as_mesh(self.GetInputData(inputs, 0, 0)), arrays=self.arrays, cell_values=cell_values,
                                progress=self.progress, **self.target(settings))
        return result


@smproxy.filter(name="SimplifyVolume", label="Simplify Volume")
@smhint.xml(IN_MENU)
@smproperty.input(name="Input")
@smdomain.datatype(dataTypes=INPUT_TYPES, composite_data_supported=True)
@smdomain.xml(INPUT_ARRAYS)
@with_inherited_properties
class SimplifyVolume(Simplifier):
    """Makes the best mesh of tetrahedra of a size. Its field data has each array's error."""

    SetTargetReduction = number("TargetReduction", "reduction", 0.9, "The fraction of the tetrahedra to remove.")
    SetTargetNumberOfCells = number("TargetNumberOfCells", "cells", 0, "If above 0, it replaces Target Reduction.")
    SetMaximumVolumeChange = number("MaximumVolumeChange", "volume_change", 0.001,
                                    "The fraction of its volume that the domain may gain or lose.")

    def target(self, settings: dict[str, Any]) -> dict[str, Any]:
        return {**settings, "reduction" if settings["cells"] else "cells": None}


@smproxy.filter(name="SimplifyVolumeBounded", label="Simplify Volume Bounded")
@smhint.xml(IN_MENU)
@smproperty.input(name="Input")
@smdomain.datatype(dataTypes=INPUT_TYPES, composite_data_supported=True)
@smdomain.xml(INPUT_ARRAYS)
@with_inherited_properties
class SimplifyVolumeBounded(Simplifier):
    """Makes a small mesh of tetrahedra whose errors are proven to be within a limit."""

    SetMaximumError = number("MaximumError", "error", 0.01, "The limit on each array's error.")
    SetErrorUnits = error_units()
    SetMaximumDistance = number("MaximumDistance", "distance", 0.0,
                                "How far the boundary may move, as a fraction of the bounding box's diagonal.")

    @smproperty.xml('<StringVectorProperty name="ArrayErrors" command="AddArrayError" clean_command="ClearArrayErrors" '
                    'repeat_command="1" number_of_elements_per_command="2"><Documentation>Names of arrays and their '
                    'own limits, such as 0.5, 1% or 5% of value.</Documentation><Hints><ShowComponentLabels>'
                    '<ComponentLabel component="0" label="Array"/><ComponentLabel component="1" label="Limit"/>'
                    '</ShowComponentLabels></Hints></StringVectorProperty>'
                    '<PropertyGroup label="Array Errors (Name, Limit)"><Property name="ArrayErrors"/></PropertyGroup>')
    def AddArrayError(self, name: str, limit: str) -> None:
        if name or limit:
            self.settings.setdefault("errors", {})[name] = limit
        self.Modified()

    def ClearArrayErrors(self) -> None:
        self.settings.pop("errors", None)
        self.Modified()

    def target(self, settings: dict[str, Any]) -> dict[str, Any]:
        return settings
