"""How the model's jobs hand their objects on. A change to their code reruns those jobs."""

import pickle
from pathlib import Path
from typing import Any


def save(thing: object, path: str) -> None:
    Path(path).write_bytes(pickle.dumps(thing))


def load(path: str) -> Any:
    return pickle.loads(Path(path).read_bytes())
