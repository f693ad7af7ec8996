"""A Snakemake logger that shows each job of parlmodel's workflow in one line, and ends with the results.

The workflow's default profile selects it. Other rules, warnings, errors, dry runs and --verbose are shown as
Snakemake shows them, and the log under .snakemake/ stays complete.

The workflow adds two things to its messages, through `extra`:
- `at_the_end=True` holds a message back until the run is over.
- `closing_words` is a function that gives the last message. Unlike `onsuccess`, it is also called when
  nothing had to be done.
"""

import json
import logging
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent

_STAMPS = ".snakemake/stamps/"
_COLOURS = {logging.WARNING: "\033[33m", logging.ERROR: "\033[31m"}
_NO_COLOUR = "\033[0m"


class LogHandler(LogHandlerBase):
    """Snakemake finds a plugin's handler by this name."""

    writes_to_stream = True
    writes_to_file = has_filter = has_formatter = needs_rulegraph = False

    def __post_init__(self) -> None:
        self._stream = sys.stdout if self.common_settings.stdout else sys.stderr
        self._is_brief = not (self.common_settings.verbose or self.common_settings.dryrun)
        self._has_started = self._has_failed = False
        self._labels: dict[int, str] = {}  # of the jobs, by their numbers
        self._just_finished: list[str] = []
        self._shown: set[str] = set()
        self._held_back: list[logging.LogRecord] = []
        self._closing_words: Callable[[], str] | None = None

    def emit(self, record: Any) -> None:
        """Show a message now, later or not at all."""
        event = getattr(record, "event", None)
        self._has_started |= event == LogEvent.WORKFLOW_STARTED
        self._has_failed |= record.levelno >= logging.ERROR
        if event == LogEvent.JOB_INFO and (why := _why_stale(record)):
            record.reason = why

        if hasattr(record, "closing_words"):
            self._closing_words = record.closing_words
        elif hasattr(record, "at_the_end"):
            self._held_back.append(record)
        elif self._is_brief and record.levelno <= logging.INFO:
            self._show_briefly(event, record)
        else:
            self._show(record)

    def close(self) -> None:
        """Show what was kept for the end. Snakemake calls this when the run is over."""
        held_back, self._held_back = self._held_back, []
        closing_words, self._closing_words = self._closing_words, None
        for record in held_back:
            self._show(record)
        has_succeeded = self._has_started and not self._has_failed and sys.exception() is None
        if closing_words and has_succeeded and not self.common_settings.dryrun:
            self._print(closing_words())
        super().close()

    def _show_briefly(self, event: LogEvent | None, record: Any) -> None:
        match event:
            case LogEvent.JOB_INFO:
                self._labels[record.jobid] = record.output[0] if record.output else record.rule_name
                if record.rule_msg or (record.output and not _stamp(record)):
                    self._show(record)
            case LogEvent.JOB_FINISHED:
                self._just_finished.append(self._labels.get(record.job_id, f"job {record.job_id}"))
            case LogEvent.PROGRESS:
                count = f"{record.done:>{len(str(record.total))}}/{record.total}"
                self._print(f"[{count}] {', '.join(self._just_finished)}")
                self._just_finished.clear()
            case LogEvent.WORKFLOW_STARTED | LogEvent.RESOURCES_INFO | LogEvent.JOB_STARTED:
                pass
            case None if record.name.startswith("snakemake") and record.pathname.endswith(".py"):
                if record.msg not in self._shown:  # Snakemake repeats some remarks for each job
                    self._shown.add(record.msg)
                    self._show(record)
            case _:
                self._show(record)

    def _show(self, record: Any) -> None:
        text = self.format(record)
        if text in ("", "None"):  # an event without words
            return
        if record.levelno in _COLOURS and self._stream.isatty() and not self.common_settings.nocolor:
            text = f"{_COLOURS[record.levelno]}{text}{_NO_COLOUR}"
        self._print(f"\n{text}" if getattr(record, "event", None) == LogEvent.JOB_INFO else text)

    def _print(self, text: str) -> None:
        if text:
            print(text, file=self._stream, flush=True)


def _stamp(job: Any) -> str | None:
    return next((path for path in job.input if path.startswith(_STAMPS)), None)


def _why_stale(job: Any) -> str | None:
    """The reason in the job's stamp, where Snakemake would only say that the stamp is new."""
    try:
        return json.loads(Path(_stamp(job) or "").read_bytes())["why"]
    except OSError:
        return None
