"""The calculations that the paper adds to the simulated curves."""
