"""Turns ParaView's progress and messages into lines for a terminal, and an exit status."""

import enum
import re
import sys
from typing import Any, Callable

from vtkmodules.util.misc import calldata_type
from vtkmodules.util.vtkConstants import VTK_STRING
from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow


class Status(enum.IntEnum):
    DONE = 0
    FAILED = 1
    USAGE = 2
    UNREADABLE = 3
    UNWRITABLE = 4
    WARNED = 5


class Failure(Exception):
    def __init__(self, status: Status, message: str):
        super().__init__(message)
        self.status = status


class Report:
    def __init__(self, quiet: bool):
        self.quiet = quiet
        self.warned = False
        self.errors: list[str] = []
        self.is_input_at_fault = False
        self.observers: list[Callable[..., None]] = []

        @calldata_type(VTK_STRING)
        def take(_: Any, event: str, text: str) -> None:
            # The steps before the damage in a .tetlod are sound, and the work goes on with them.
            if "Cannot read all of" in text:
                event = "WarningEvent"

            if event == "ErrorEvent" and not self.errors:
                self.is_input_at_fault = bool(re.search(r"^vtk\w*(Reader|Parser) \(0x", text, re.M))
            text = re.sub(r"^(ERROR|(Generic )?Warning): In .*\n(\w+ \(0x\w+\): )?", "", text).strip()
            if event == "ErrorEvent":
                self.errors.append(text)
            elif text:
                self.warned |= event == "WarningEvent"
                print(text, file=sys.stderr)

        vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
        window = vtkOutputWindow()
        window.SetDisplayModeToNever()
        for event in ("ErrorEvent", "WarningEvent", "TextEvent"):
            window.AddObserver(event, take)
        vtkOutputWindow.SetInstance(window)

    def interrupt(self, *_: Any) -> None:
        """Cancels the algorithm that is being followed, and fails the present or the next attempt."""
        self.errors.insert(0, "Interrupted.")

    def note(self, text: str) -> None:
        """Says something that leaves the exit status as it is."""
        print(text, file=sys.stderr)

    def warn(self, text: str) -> None:
        self.warned = True
        self.note(text)

    def attempt(self, status: Status, work: Callable[[], Any]) -> Any:
        """ParaView logs its errors and goes on. This raises the first."""
        try:
            result = work()
        except RuntimeError as error:
            self.errors.append(str(error))
        if self.errors:
            raise Failure(Status.UNREADABLE if self.is_input_at_fault else status, self.errors[0])
        return result

    def follow(self, algorithm: Any, label: str) -> None:
        """Shows progress, and cancels after an error. A terminal gets one changing line, and a log one a tenth."""
        step, ending = (1, "\r") if sys.stderr.isatty() else (10, "\n")
        shown = -1

        def show(*_: Any) -> None:
            nonlocal shown
            percent = int(100 * algorithm.GetProgress()) // step * step
            if self.errors:
                algorithm.SetAbortExecute(1)
            elif percent > shown and not self.quiet:
                shown = percent
                print(f"{label}: {percent}%", end="\n" if percent == 100 else ending, file=sys.stderr, flush=True)

        # Python's garbage collector would free it while the algorithm lives on.
        self.observers.append(show)
        algorithm.AddObserver("ProgressEvent", show)
