"""The workflow's settings: their types, and how they are read from config files and written back."""
