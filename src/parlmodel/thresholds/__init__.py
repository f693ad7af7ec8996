"""The thresholds A to D: from the formulas, and detected on simulated curves."""
