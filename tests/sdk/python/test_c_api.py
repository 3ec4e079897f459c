"""The package repeats the names and numbers of icelcd.h, so they are compared with it."""

import pickle
import re
from pathlib import Path

import icelcd
from icelcd import _c_api

HEADER = (Path(__file__).parents[3] / "sdk/include/icelcd/icelcd.h").read_text()


def constants(prefix):
    return {name: int(value) for name, value in re.findall(rf"{prefix}(\w+) = (-?\d+)", HEADER)}


def test_the_enums_are_the_header_s():
    assert {code.name: code for code in icelcd.ErrorCode} == constants("ICELCD_ERROR_")
    assert {button.name: button for button in icelcd.Button} == constants("ICELCD_BUTTON_")


def test_the_constants_are_the_header_s():
    numbers = {name: value for name, value in vars(_c_api).items() if isinstance(value, int)}
    assert numbers and numbers.items() <= constants("ICELCD_").items()


def test_every_function_is_declared_with_all_of_its_arguments():
    counts = {
        name: 0 if arguments == "void" else arguments.count(",") + 1
        for name, arguments in re.findall(r"^\w.* icelcd_(\w+)\(([^)]*)\);", HEADER, re.MULTILINE)
    }
    assert counts == {name: len(types) for name, (_, types) in _c_api._SIGNATURES.items()}


def test_an_error_can_cross_to_another_process():
    error = pickle.loads(pickle.dumps(icelcd.Error("a line", icelcd.ErrorCode.IN_USE)))
    assert (str(error), error.code) == ("a line", icelcd.ErrorCode.IN_USE)


def test_a_later_library_s_code_is_other():
    assert icelcd.ErrorCode(99) is icelcd.ErrorCode.OTHER
