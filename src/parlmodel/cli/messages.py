"""Write to a terminal or a pipe. Errors and warnings show no traceback, and a closed pipe is no error."""

import functools
import os
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import ParamSpec, TextIO

Arguments = ParamSpec("Arguments")


def with_plain_messages(command: Callable[Arguments, None]) -> Callable[Arguments, None]:
    """Make the command print only the message of a warning or an error. Bad input exits with status 2."""

    @functools.wraps(command)
    def guarded(*arguments: Arguments.args, **options: Arguments.kwargs) -> None:
        try:
            with warnings.catch_warnings():
                warnings.showwarning = lambda message, *_, **__: say(f"Warning: {message}\n", sys.stderr)
                command(*arguments, **options)
        except (ValueError, OSError) as error:
            say(f"Error: {error}\n", sys.stderr)
            sys.exit(2)

    return guarded


def say(text: str, stream: TextIO) -> None:
    """Write for a person. A letter that the stream's encoding lacks is shown by its code."""
    encoding = stream.encoding or "utf-8"
    with _ignoring_closed_pipe(stream):
        stream.write(text.encode(encoding, "backslashreplace").decode(encoding))


def pipe(text: str) -> None:
    """Write for a program, on standard output: the same bytes as a file would get."""
    with _ignoring_closed_pipe(sys.stdout):
        sys.stdout.buffer.write(text.encode())


@contextmanager
def _ignoring_closed_pipe(stream: TextIO) -> Iterator[None]:
    """Once a program such as `head` has closed the pipe, discard further output and carry on."""
    try:
        yield
        stream.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
