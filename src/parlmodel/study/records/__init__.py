"""What each output was made from, and the provenance of a run."""
