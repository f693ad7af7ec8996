"""Usage: expected.py JOB TABLE"""

import json
import sys

from parlmodel.exact import expected
from parlmodel.files.results import write_table
from parlmodel.model import Model

job, table = json.loads(sys.argv[1]), sys.argv[2]
write_table(table, expected(Model(**job["model"]), job["p"], job["q"], job["n_ind"]))
