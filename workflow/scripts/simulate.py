"""Usage: simulate.py JOB PART RAW"""

import json
import sys

from parlmodel.steps.simulate import simulate_part

job, part, raw = sys.argv[1:]
simulate_part(json.loads(job), int(part), raw)
