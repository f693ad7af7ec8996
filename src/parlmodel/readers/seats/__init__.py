"""From a table to the parties and independents of a chamber. `steps` gives the order."""
