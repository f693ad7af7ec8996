"""From the rows of a seats file to a chamber.

`tally` or `roster` turns the rows into entries, whose names `labels` classifies. `sums` takes out the totals
and headings, `coalitions` groups the parties, and `account` tells the user what was done.
"""
