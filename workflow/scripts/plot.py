"""Usage: plot.py JOB STYLE FIGURE"""

import json
import sys

from parlmodel.steps.plot import plot

plot(json.loads(sys.argv[1]), *sys.argv[2:])
