"""The exceptions, and the codes of icelcd_result."""

import enum


class ErrorCode(enum.IntEnum):
    """Why a call failed. Later releases may add values."""

    NO_DEVICE = 1
    NO_PERMISSION = 2
    IN_USE = 3
    UNPLUGGED = 4
    TIMEOUT = 5
    PROTOCOL = 6
    USB = 7
    PANEL_NOT_ANSWERING = 8
    WRONG_FRAME_SIZE = 9
    INVALID_ARGUMENT = 10
    OUT_OF_MEMORY = 11
    OTHER = 12
    WRONG_PANEL = 13
    OLD_BITSTREAM = 14
    INTERRUPTED = 15

    @classmethod
    def _missing_(cls, value: object) -> "ErrorCode":
        return cls.OTHER  # The library may be newer than this package.


class Error(Exception):
    """A failure. Its text is one line, with the cause and then the remedy."""

    __module__ = "icelcd"  # As a traceback names it.

    def __init__(self, message: str, code: ErrorCode = ErrorCode.OTHER) -> None:
        super().__init__(message)
        self.code = code


class ArgumentError(Error, ValueError):
    """A value or a picture that the caller got wrong."""

    __module__ = "icelcd"

    def __init__(self, message: str, code: ErrorCode = ErrorCode.INVALID_ARGUMENT) -> None:
        super().__init__(message, code)


def error_for(code: ErrorCode, message: str) -> Error:
    if code in (ErrorCode.INVALID_ARGUMENT, ErrorCode.WRONG_FRAME_SIZE):
        return ArgumentError(message, code)
    return Error(message, code)
