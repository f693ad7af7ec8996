"""Reading and writing: tables as people save them, result files, and text that must stay text."""
