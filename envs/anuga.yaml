# Every package, at its version in requirements.lock. tests/test_conda.py keeps it so.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - pip:
