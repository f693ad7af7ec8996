"""A Snakemake logger for workflow.py. It writes each finished job's files and seconds to jobs.jsonl."""

import json
from pathlib import Path

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent


class LogHandler(LogHandlerBase):
    writes_to_stream = writes_to_file = has_filter = has_formatter = needs_rulegraph = False

    def __post_init__(self):
        self.started = {}

    def emit(self, record):
        event = getattr(record, "event", None)
        if event == LogEvent.JOB_INFO:
            self.started[record.jobid] = record
        elif event == LogEvent.JOB_FINISHED:
            start = self.started[record.job_id]
            job = {"rule": start.rule_name, "inputs": start.input, "outputs": start.output}
            with Path("jobs.jsonl").open("a") as stream:
                print(json.dumps(job | {"seconds": record.created - start.created}), file=stream)
