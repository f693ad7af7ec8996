"""Usage: chamber.py JOB SEATS CURVES SUMMARY LATEX"""

import json
import sys

from parlmodel.steps.chamber import scan_chamber

scan_chamber(json.loads(sys.argv[1]), *sys.argv[2:])
