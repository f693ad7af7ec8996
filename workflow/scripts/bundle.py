"""Usage: bundle.py ARCHIVE INPUT..."""

import sys

from parlmodel.steps.typeset import bundle

bundle(*sys.argv[1:])
