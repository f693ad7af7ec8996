"""Write result tables and LaTeX, in files that appear whole or not at all."""
