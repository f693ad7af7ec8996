"""Read tables as people save them. Every file goes through one pipeline:

1. bytes: `source` opens the file, and `decoding` finds its encoding.
2. rows: `rows` cuts text, a workbook, JSON or a DataFrame into cells.
3. table: `table` finds the header, and streams the rows that `where` asks for.
4. chamber or curves: `seats.steps` and `curves.steps` list what is then done with the rows.

A step that cannot be sure refuses or warns, with hints at `options` that may help. `advice` runs the pipeline
again with each hint, and offers those that work. `cells` and `vocabulary` say what a cell's text means.
"""
