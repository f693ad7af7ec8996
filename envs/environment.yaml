# conda env create -f envs/environment.yaml, then pip install --no-deps -e . for the command and the tests.
# The tests run on the exact versions in requirements.txt, not on this file. TeX is not included.
name: parlmodel
channels: [conda-forge, bioconda, nodefaults]
dependencies:
  - python>=3.11
  - altair>=6
  - click>=8.2
  - filelock>=4.6
  - jinja2>=3.1
  - matplotlib-base>=3.9
  - numba>=0.61
  - numpy>=2.0
  - pandas>=2.2
  - pydantic>=2.10
  - pyyaml>=6
  - scipy>=1.13
  - seaborn-base>=0.13
  - tqdm>=4.66
  - vl-convert-python>=1.9
  - snakemake-minimal>=9.27,<10
  - hypothesis
  - openpyxl>=3.1
  - pip
  - psutil
  - pypdf
  - pytest
  - python-build
  - setuptools>=77
