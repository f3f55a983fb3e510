"""Where a run's files lie."""

from pathlib import Path


class Folders:
    def __init__(self, root: Path, name: str) -> None:
        self.root = root
        """The workflow's own folder."""
        self.data = f"{root}/config"
        self.results = f"results/{name}"
        self.work, self.logs = f"{self.results}/work", f"{self.results}/logs"
        self.example = f"{self.results}/synthetic-island"
        self.downloads = f"{self.work}/downloads"
        self.downloaded_sun = f"{self.downloads}/pvgis_sun.csv"
        self.tiles = f"{self.work}/tiles/{{batch}}"
        self.stages = f"{self.work}/{{search}}/{{model}}"
        self.storage = f"{self.results}/storage/{{search}}/{{model}}"

    def packaged_data(self) -> list[Path]:
        kinds = ("csv", "geojson", "nc")
        return sorted(path for kind in kinds for path in Path(self.data).rglob(f"*.{kind}"))
