"""Usage: detect_thresholds.py JOB CURVES THRESHOLDS OPTIMA"""

import json
import sys

from parlmodel.steps.detect import detect

detect(json.loads(sys.argv[1]), *sys.argv[2:])
