"""Decide what is stale by the outputs' records, and by nothing else.

Snakemake has no setting for this, so its DAG is extended. It still builds the graph and schedules the jobs.
"""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import snakemake.workflow
from snakemake.dag import DAG
from snakemake.exceptions import WorkflowError
from snakemake.io import wait_for_files
from snakemake.jobs import Job
from snakemake.workflow import Workflow

from parlmodel.study.records import record as records


def decide_by_records(workflow: Workflow) -> None:
    """Make this workflow plan with a `RecordedDAG`."""
    if not workflow.is_main_process:  # a cluster's node runs the job that it is given, and is checked here
        return
    replaced = [
        (snakemake.workflow, "DAG"),
        (Job, "output_mintime"),
        (DAG, "update_needrun"),
        (DAG, "check_and_touch_output"),
    ]
    if not all(hasattr(owner, name) for owner, name in replaced):
        raise WorkflowError(
            "This Snakemake cannot be told what is stale. Use the one in envs/requirements.txt."
        )
    snakemake.workflow.DAG = RecordedDAG
    Job.output_mintime = property(_no_time)
    workflow.create_report = _refusing_stale_outputs(workflow.create_report)


class RecordedDAG(DAG):
    """A graph in which a job runs if its outputs, or any that lead to them, do not match their records."""

    for_a_report = False

    def __init__(self, workflow: Workflow, *arguments: Any, **options: Any) -> None:
        super().__init__(workflow, *arguments, **options)
        workflow.dag_settings.rerun_triggers = frozenset()
        workflow.dag_settings.force_incomplete = True
        self.stale: dict[Job, str] = {}  # with the reason
        self._digests: records.Digests = {}  # of the files as this run found them, or made them

    async def update_needrun(self, create_inventory: bool = False) -> None:
        """Force each job whose outputs are stale. Snakemake adds those downstream."""
        for job in self.jobs:
            if job.output and not self.finished(job) and (why := self._why_stale(job)):
                self.stale[job] = why
                self.forcefiles.update(job.output)
        if self.for_a_report and self.stale:
            job, why = next(iter(self.stale.items()))
            raise WorkflowError(
                f"A report shows one finished run, but {job.output[0]} is not current: {why}. "
                "Run the same command without --report first."
            )
        await super().update_needrun(create_inventory)

    async def check_and_touch_output(self, job: Job, **options: Any) -> None:
        """Fail a job that did not make what was planned, as when the config changed while it was queued."""
        await super().check_and_touch_output(job, **options | {"check_output_mtime": False})
        if not job.rule.script or options.get("ignore_missing_output"):
            return
        for output in job.output:
            self._digests.pop(output, None)
        try:
            await wait_for_files([str(records.record_path(path)) for path in job.output], options["wait"])
        except OSError:
            raise WorkflowError("The script left no record: it must call jobs.run.", rule=job.rule) from None
        if why := self._why_stale(job):
            message = f"{job.output[0]} is not what this run planned. Since it began, {why}. Run it again."
            raise WorkflowError(message, rule=job.rule)

    def _why_stale(self, job: Job) -> str | None:
        if not job.rule.script:
            return "the rule runs no script, and so keeps no record"
        script = job.rule.basedir.join(job.rule.script.format(wildcards=job.wildcards, params=job.params))
        recipe = records.Recipe.of(
            Path(script.get_path_or_uri(secret_free=True)),
            dict(job.params.items()),
            dict(job.input.items()),
            dict(job.output.items()),
            self._digest,
        )
        return records.why_stale(recipe, self._digest)

    def _digest(self, path: str) -> str:
        if path not in self._digests:
            self._digests[path] = records.digest(path)
        return self._digests[path]


async def _no_time(_job: Job) -> None:
    """In place of the age of a job's outputs, which is then never compared with that of its inputs."""


def _refusing_stale_outputs(create_report: Callable[..., None]) -> Callable[..., None]:
    def report_if_current(*arguments: Any, **options: Any) -> None:
        RecordedDAG.for_a_report = True
        create_report(*arguments, **options)

    return report_if_current
