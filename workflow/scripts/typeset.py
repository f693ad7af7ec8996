"""Usage: typeset.py PDF BBL TEX_LOG INPUT..."""

import sys

from parlmodel.steps.typeset import build_paper

build_paper(*sys.argv[1:])
