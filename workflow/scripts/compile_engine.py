"""Usage: compile_engine.py"""

from parlmodel.steps.simulate import compile_engine

compile_engine()
