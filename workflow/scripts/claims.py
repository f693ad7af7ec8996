"""Usage: claims.py JOB CLAIMS"""

import json
import sys

from parlmodel.steps.claims import check_claims

check_claims(json.loads(sys.argv[1]), *sys.argv[2:])
