"""Usage: plot_chamber.py JOB STYLE SEATS CURVES SUMMARY FIGURE"""

import json
import sys

from parlmodel.steps.plot_chamber import plot_chamber

plot_chamber(json.loads(sys.argv[1]), *sys.argv[2:])
