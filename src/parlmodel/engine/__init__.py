"""Run legislatures: a literal and a fast engine, and the scan that drives either."""
