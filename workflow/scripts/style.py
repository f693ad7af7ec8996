"""Usage: style.py STYLE"""

import json
import sys

from parlmodel.figures.theme import theme
from parlmodel.files import atomic

atomic.write(sys.argv[1], json.dumps(theme(), indent=1, sort_keys=True))
