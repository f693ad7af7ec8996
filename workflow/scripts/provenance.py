"""Usage: provenance.py JOB PROVENANCE"""

import json
import sys

from parlmodel.steps.provenance import record

record(json.loads(sys.argv[1]), *sys.argv[2:])
