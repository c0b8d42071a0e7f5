"""Copying a complete sample."""

from pathlib import Path

from springline.errors import InputError, suggestion
from springline.files.output import refuse_existing, writing_to

PACKAGE = Path(__file__).parents[1]


def samples_folder() -> Path:
    """Inside the package when it is installed, and at the top of a checkout."""
    installed = PACKAGE / "samples"
    return installed if installed.is_dir() else PACKAGE.parents[1] / "samples"


def write_example(folder: Path, name: str) -> list[Path]:
    """Returns the jobs. One that borrows another sample's runs gets its own copy of them."""
    samples = {path.name: path for path in sorted(samples_folder().iterdir()) if path.is_dir()}
    if name not in samples:
        raise InputError(f'--sample: there is no sample "{name}".', suggestion(name, samples))
    contents = _contents(samples[name])
    for job in [path for path in contents if path.suffix == ".toml"]:
        for other in samples.values():
            if (borrowed := f"../{other.name}/".encode()) in contents[job]:
                contents[job] = contents[job].replace(borrowed, b"")
                contents = _contents(other) | contents
    for path in contents:
        refuse_existing(folder / path)
    with writing_to(folder):
        for path, content in contents.items():
            (folder / path).parent.mkdir(parents=True, exist_ok=True)
            (folder / path).write_bytes(content)
    return [folder / path for path in contents if path.suffix == ".toml"]


def _contents(folder: Path) -> dict[Path, bytes]:
    files = (path for path in sorted(folder.rglob("*")) if path.is_file())
    return {path.relative_to(folder): path.read_bytes() for path in files}
