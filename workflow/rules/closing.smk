# The end of a run.

from glob import escape, glob

from parlmodel.study.closing import closing_words, unplanned_output


def last_words():
    """What the run has built, and which of its files are old."""
    chambers = [f"{FIGURES}/chambers", *sorted(glob(f"{escape(RESULTS)}/chambers/*"))]
    return closing_words(planner, [PAPER, FIGURES, *chambers, RESULTS])


# Our logger calls this function at the very end, also when nothing had to be done.
logger.info("", extra={"closing_words": last_words})

# A workflow has one such handler, so one that includes ours keeps its own.
if Path(workflow.basedir).resolve() == ROOT.resolve():

    onsuccess:
        if complaint := unplanned_output(planner):
            sys.exit(f"Error: {complaint}")
        words = last_words()
        logger.info(words, extra={"closing_words": lambda: words})
