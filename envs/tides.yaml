# Every package, at its version in requirements.lock. tests/test_conda.py keeps it so.
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - annotated-types==0.8.0
      - et-xmlfile==2.0.0
      - llvmlite==0.50.0
      - mypy-extensions==1.2.0
      - numba==0.68.1
      - numpy==2.4.6
      - openpyxl==3.1.5
      - packaging==25.0
      - pandas==3.1.2
      - pandera==0.37.1
      - pyarrow==26.0.1
      - pydantic==2.14.4
      - pydantic-core==2.50.5
      - python-dateutil==4.0.0
      - scipy==1.17.1
      - typeguard==4.7.0
      - typing-extensions==4.16.0
      - typing-inspect==0.9.0
      - typing-inspection==0.4.5
      - tzdata==2026.6
      - utide==0.4.0
