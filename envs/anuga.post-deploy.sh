#!/usr/bin/env bash
# Conda's own call to pip would bring meshpy too, whose licences we do not want.
set -euo pipefail
python -m pip install --no-deps anuga==4.2.0
