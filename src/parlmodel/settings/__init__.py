"""From config files to a plan of jobs. Nothing here loads NumPy, so that a dry run is quick."""
