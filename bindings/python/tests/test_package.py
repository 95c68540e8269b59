"""The installed package agrees with the header and with its manual."""

import doctest
import re
from importlib import metadata
from pathlib import Path
from typing import get_args

import rootiso
from rootiso import _errors, _library

PROJECT = Path(__file__).parents[3]
HEADER = re.sub(r"/\*.*?\*/", "", (PROJECT / "include/rootiso.h").read_text(), flags=re.S)
CONSTANTS = dict(re.findall(r"#define ROOTISO_(\w+) (\d+)", HEADER))


def letters(function: str) -> str:
    by_type = {
        "size_t": "n",
        "int": "i",
        "int64_t": "l",
        "rootiso_method": "i",
        "uint32_t": "u",
        "uint64_t": "w",
    }
    [arguments] = re.findall(rf"\brootiso_{function}\((.*?)\);", HEADER, flags=re.S)
    return "".join(
        "p" if re.search(r"\*|ptr |_fn ", argument) else by_type[argument.split()[0]]
        for argument in arguments.split(",")
        if argument != "void"
    )


def test_the_declarations_are_those_of_the_header() -> None:
    for name, arguments in _library.CHECKED.items():
        assert f"rootiso_status rootiso_{name}(" in HEADER and letters(name) == arguments, name
    for name, (arguments, _) in _library.UNCHECKED.items():
        assert letters(name) == arguments, name


def test_the_constants_are_those_of_the_header() -> None:
    methods = {name: int(n) for name, n in CONSTANTS.items() if name.startswith("METHOD_")}
    names = ("METHOD_" + name.upper().replace("-", "_") for name in get_args(rootiso.Method))
    assert methods == {name: number for number, name in enumerate(names)}
    statuses = [
        "INVALID_ARGUMENT",
        "ZERO_POLYNOMIAL",
        "LIMIT",
        "TIMEOUT",
        "UNSUPPORTED",
        "INFINITE",
    ]
    assert list(_errors.BY_STATUS) == [int(CONSTANTS[name]) for name in statuses]


def test_the_wheel_carries_the_library_the_types_and_the_licence() -> None:
    names = {file.name for file in metadata.files("rootiso")}
    assert names >= {"librootiso.so", "py.typed", "COPYING", "COPYING.LESSER"}
    assert f'\nversion = "{metadata.version("rootiso")}"' in (PROJECT / "Cargo.toml").read_text()


def test_the_examples_of_the_manual() -> None:
    manual = doctest.testfile(str(PROJECT / "docs/python.md"), module_relative=False)
    readme = doctest.testfile(str(PROJECT / "bindings/python/README.md"), module_relative=False)
    for result in (manual, readme, doctest.testmod(rootiso)):
        assert result.attempted > 0 and result.failed == 0
