"""Usage: aggregate.py JOB CURVES RAW..."""

import json
import sys

from parlmodel.steps.aggregate import aggregate

job, curves, *raw = sys.argv[1:]
aggregate(json.loads(job), raw, curves)
