"""Usage: macros.py JOB CLAIMS LATEX HTML"""

import json
import sys

from parlmodel.steps.macros import write_macros

write_macros(json.loads(sys.argv[1]), *sys.argv[2:])
