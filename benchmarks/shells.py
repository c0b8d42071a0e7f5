"""Speed and memory of reading and summing a large shell model, composed in CalculiX's layout."""

import sys
import tempfile
from pathlib import Path

import measure
import springline
from reading import line_loop

sys.path.insert(0, str(measure.ROOT / "tests"))
from shell_files import ShellArch

OPTIONS = {"model_units": "N-mm", "period": "170 mm"}


def written(folder: Path, elements: int) -> Path:
    arch = ShellArch(periods=elements // 1000, slices=200)
    (folder / f"{elements}.inp").write_text(arch.deck())
    (dat := folder / f"{elements}.dat").write_text(arch.calculix_dat())
    return dat


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        small, large = (written(Path(folder), count) for count in (20_000, 200_000))

        def read(file: Path) -> measure.Task:
            return lambda: springline.read(file, **OPTIONS)

        def loop() -> None:
            line_loop(large)
            line_loop(large.with_suffix(".inp"))

        name = "200,000 shells"
        measure.at_most(
            f"{name} / a loop over the lines", measure.side_by_side(read(large), loop), 5
        )
        measure.at_most(f"{name} / 20,000", measure.side_by_side(read(large), read(small)), 12)
        measure.memory(name, f"import springline; springline.read(r'{large}', **{OPTIONS})", 1000)


if __name__ == "__main__":
    main()
