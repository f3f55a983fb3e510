"""A checkout that is upgraded in place keeps its compiled kernels, which must not come back."""

import os
import shutil
import subprocess
import sys

from pesisir.fingerprints import LIBRARY

KERNEL = """
from typing import NamedTuple

from pesisir.factor import FACTOR
from pesisir.kernels import kernel

class {0}(NamedTuple):
    value: int

@kernel
def scaled(box):
    return FACTOR * box.value

answer = scaled({0}(2)), len(scaled.stats.cache_hits)
"""


def test_a_kernel_is_kept_until_its_types_or_imports_change(tmp_path):
    (library := tmp_path / "pesisir").mkdir()
    for module in ("__init__.py", "fingerprints.py", "kernels.py"):
        shutil.copy(LIBRARY / module, library)

    def answer_and_hits(type_name, factor):
        for name, text in {
            "scaled": KERNEL.format(type_name),
            "factor": f"FACTOR = {factor}",
        }.items():
            if not (path := library / f"{name}.py").exists() or path.read_text() != text:
                path.write_text(text)
        command = [sys.executable, "-Bc", "from pesisir.scaled import answer; print(*answer)"]
        environment = os.environ | {"PYTHONPATH": str(tmp_path)}
        return subprocess.check_output(command, env=environment, cwd=tmp_path, text=True).split()

    assert answer_and_hits("Box", 3) == ["6", "0"]
    assert answer_and_hits("Box", 3) == ["6", "1"]
    assert answer_and_hits("Box", 5) == ["10", "0"]
    assert answer_and_hits("Crate", 5) == ["10", "0"]


def test_no_module_uses_numbas_cache_by_itself():
    users = [path for path in LIBRARY.rglob("*.py") if b"cache=True" in path.read_bytes()]
    assert users == [LIBRARY / "kernels.py"]
