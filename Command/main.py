"""Simplify meshes with a known error, and build and draw multiresolution .tetlod files."""

import argparse
import signal
import sys
from pathlib import Path
from typing import Any

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).parent))
# pvpython sends these to ParaView's log.
sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__

import jobs  # noqa: E402
import overview  # noqa: E402
import selftest  # noqa: E402

from outputs import check_output  # noqa: E402
from report import Failure, Report, Status  # noqa: E402

EPILOG = """exit status:
  0  done
  1  the work failed, and nothing was written
  2  the arguments are wrong
  3  the input cannot be read
  4  the output cannot be written
  5  done, with a warning, such as that of a target out of reach"""


def within(least: float, most: float, kind: type = float) -> Any:
    def number(text: str) -> Any:
        if not least <= kind(text) <= most:
            raise argparse.ArgumentTypeError(f"{text} is not between {least:g} and {most:g}")
        return kind(text)

    return number


def name_and_limit(text: str) -> tuple[str, str]:
    name, _, limit = text.rpartition("=")
    if not name or not limit:
        raise argparse.ArgumentTypeError(f"'{text}' is not like NAME=LIMIT")
    return name, limit


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "tetrascope", description=__doc__, epilog=EPILOG, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    fraction, amount, count = within(0, 1), within(0, float("inf")), within(1, 2**31 - 1, int)
    own_limit = {"type": name_and_limit, "action": "append", "default": [], "metavar": "NAME=LIMIT",
                 "help": "one array's own limit, such as T=0.5, U=1%% or 'k=5%% of value'; may be repeated"}

    def command(job: Any, output: str = "") -> Any:
        own = commands.add_parser(job.__name__, help=job.__doc__, description=job.__doc__)
        own.set_defaults(job=job, output=None)
        own.add_argument("input", type=Path, help="any mesh that ParaView reads")
        if output:
            own.add_argument("output", type=Path, help=output)
            steps = own.add_mutually_exclusive_group()
            steps.add_argument("--time", type=within(-sys.float_info.max, sys.float_info.max),
                               help="take the step that is nearest to this time (the first)")
            steps.add_argument("--all-steps", action="store_true", help="take every time step")
        own.add_argument("-q", "--quiet", action="store_true", help="show no progress")
        return own.add_argument

    add = command(jobs.simplify, "a file whose extension suits the result, such as .vtu, .vtp or .vtm")
    add("--reduction", type=fraction, help="the fraction of the cells to remove (0.9, unless a limit is given)")
    add("--cells", type=count, help="the number of tetrahedra or triangles to keep, instead of --reduction")
    add("--error", type=amount, help="volumes and images: a guaranteed limit, as a fraction of each array's range")
    add("--absolute", action="store_true", help="the error is in the arrays' own units")
    add("--array-error", **own_limit)
    add("--linear", action="store_true", help="volumes: fit point arrays to the values at the cell centres")
    add("--one-mesh", action="store_true", help="volumes: give all time steps the same points and cells")
    add("--distance", type=fraction, help="how far a surface or a boundary may move, as a fraction of the diagonal")
    add("--array", action="append", default=[], help="an array whose error counts; may be repeated (all)")

    add = command(jobs.build, "a .tetlod file")
    add("--array", action="append", default=[], help="an array that decides where detail is kept (all)")
    add("--error", type=amount, help="how far a stored value may be off, as a fraction of its range (0, lossless)")
    add("--absolute", action="store_true", help="the error is in the arrays' own units")
    add("--array-error", **own_limit)
    add("--model", choices=jobs.MODELS, help=f"the kind of hierarchy (a .tetlod input's own, or {jobs.MODELS[0]})")
    add("--memory-limit", type=count, default=0, metavar="MB", help="beyond this, work on disk (half of the memory)")

    command(jobs.extract, "a file whose extension suits the dataset, such as .vtu or .vtm")

    command(overview.info)

    add = command(jobs.render, "a .png or .jpg file")
    add("--array", help="the array to show (the first)")
    add("--size", type=within(1, 8192, int), nargs=2, default=[1000, 750], metavar=("WIDTH", "HEIGHT"),
        help="(1000 750)")
    add("--azimuth", type=within(-360, 360), default=-50, help="of the camera round the z axis, in degrees (-50)")
    add("--elevation", type=within(-89, 89), default=30, help="of the camera over the xy plane, in degrees (30)")
    add("--tolerance", type=amount, default=1.5, help="the picture's error in 8-bit steps; 0 draws the original (1.5)")
    add("--silhouettes", action="store_true", help="draw the outlines of the domain")

    check = commands.add_parser("selftest", help=selftest.selftest.__doc__, description=selftest.selftest.__doc__)
    check.set_defaults(job=selftest.selftest, output=None, quiet=True)

    # The shell script does this itself.
    run = commands.add_parser("run", help="Start a program, such as paraview or pvpython, with the plugin.")
    run.add_argument("program")
    run.add_argument("arguments", nargs=argparse.REMAINDER)
    return parser


def main() -> int:
    # The shell script hides each argument from pvpython behind a colon.
    options = make_parser().parse_args([argument[1:] for argument in sys.argv[1:]])
    if not options.output:
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # `info | head` ends without a traceback
    report = Report(options.quiet)
    # An interrupted command must still remove its temporary files.
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, report.interrupt)
    try:
        if options.output:
            check_output(options.input, options.output)
        options.job(options, report)
    except Failure as failure:
        print(f"tetrascope: {failure}", file=sys.stderr)
        return int(failure.status)
    return int(Status.WARNED if report.warned else Status.DONE)


sys.exit(main())
