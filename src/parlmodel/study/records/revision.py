"""Which commit a checkout is at."""

import subprocess
from pathlib import Path


def revision(root: Path) -> str:
    """The commit, followed by ``-dirty`` if tracked files differ from it, or ``unknown`` outside git."""
    if not (root / ".git").exists():
        return "unknown"
    describe = ["git", "-C", str(root), "describe", "--always", "--dirty", "--abbrev=40", "--exclude=*"]
    try:
        return subprocess.run(describe, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return "unknown"
