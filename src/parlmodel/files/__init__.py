"""Writing: result files, files that appear whole or not at all, and text that must stay text."""
