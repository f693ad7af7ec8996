"""Usage: typeset_original.py PDF CITATIONS TEX_LOG SOURCE REFERENCES FIGURE..."""

import sys

from parlmodel.steps.typeset import build_original

build_original(*sys.argv[1:])
