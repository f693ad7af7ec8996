"""From a table to curves with one row a point. `steps` gives the order."""
