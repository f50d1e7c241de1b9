"""What the plugin's algorithms share: their properties, and the way their messages reach ParaView."""

from __future__ import annotations

import sys
import warnings
from typing import Any, Callable, Sequence

import paraview
from paraview.util.vtkAlgorithm import VTKPythonAlgorithmBase, smproperty

from .._calls import Error, Note, uses_keywords
from .._to_vtk import CLASSES, to_vtk
from .._mesh import Mesh


class Aborted(Exception):
    """The user has pressed the abort button."""


def number(name: str, keyword: str, default: Any, text: str, choices: Sequence[str] = ()) -> Any:
    """The setter of a property, which keeps its value in `settings[keyword]`."""
    def setter(self: Algorithm, value: Any) -> None:
        self.settings[keyword] = value
        self.Modified()

    entries = "".join(f'<Entry value="{value}" text="{choice}"/>' for value, choice in enumerate(choices))
    domain = f'<EnumerationDomain name="enum">{entries}</EnumerationDomain>' if choices else ""
    domain = '<BooleanDomain name="bool"/>' if isinstance(default, bool) else domain
    tag = "DoubleVectorProperty" if isinstance(default, float) else "IntVectorProperty"
    return smproperty.xml(f'<{tag} name="{name}" command="Set{name}" number_of_elements="1" '
                          f'default_values="{default + 0}">{domain}'
                          f'<Documentation>{text}</Documentation></{tag}>')(setter)


def error_units() -> Any:
    return number("ErrorUnits", "absolute", 0, "The units of Maximum Error.", ["Fraction of Range", "Absolute"])


def with_inherited_properties(subclass: Any) -> Any:
    """ParaView looks for properties only among a class's own members."""
    for name, member in vars(subclass.__base__).items():
        if not name.startswith("_") and name not in vars(subclass):
            setattr(subclass, name, member)
    return subclass


class Algorithm(VTKPythonAlgorithmBase):
    """A subclass gives the kind of its output, and makes it as a Mesh."""

    def __init__(self, inputs: int) -> None:
        super().__init__(nInputPorts=inputs, nOutputPorts=1, inputType="vtkDataObject", outputType="vtkDataObject")
        self.settings: dict[str, Any] = {}

    def output_kind(self, inputs: Any) -> str:
        raise NotImplementedError

    def execute(self, inputs: Any, request: Any) -> Mesh:
        raise NotImplementedError

    def progress(self, fraction: float) -> None:
        self.UpdateProgress(fraction)
        if self.GetAbortExecute():
            raise Aborted

    def reporting(self, work: Callable[[], Any]) -> Any:
        """Returns the work's result, or None if it fails. What it has to say goes to ParaView's messages."""
        token = uses_keywords.set(False)
        try:
            with warnings.catch_warnings(record=True) as messages:
                warnings.simplefilter("always", UserWarning)
                return work()
        except Aborted:
            return None
        except (Error, OSError, TypeError, ValueError, MemoryError) as error:
            paraview.print_error(f"{type(self).__name__}: {str(error) or 'There is not enough memory.'}")
            return None
        finally:
            uses_keywords.reset(token)
            for each in messages:
                if each.category is Note:
                    sys.stdout.write(f"{each.message}\n")  # The GUI shows each write as a message, and print makes two.
                else:
                    paraview.print_warning(str(each.message))

    def RequestDataObject(self, request: Any, inputs: Any, outputs: Any) -> int:
        wanted, information = CLASSES[self.output_kind(inputs)](), outputs.GetInformationObject(0)
        present = information.Get(wanted.DATA_OBJECT())
        if present is None or present.GetClassName() != wanted.GetClassName():
            information.Set(wanted.DATA_OBJECT(), wanted)
        return 1

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        output = self.GetOutputData(outputs, 0)

        def fill() -> None:
            result = to_vtk(self.execute(inputs, outputs.GetInformationObject(0)))
            if result.GetClassName() != output.GetClassName():
                raise Error(f"This step is a {result.GetClassName()}, where the first is a {output.GetClassName()}.")
            output.ShallowCopy(result)

        self.reporting(fill)
        return 1
