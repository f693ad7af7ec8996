"""From the rows of a file of curves to one row a point: `loading`, then `replicates`, then `gaps`."""
