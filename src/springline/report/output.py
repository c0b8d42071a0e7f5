"""What the user chose about a report's files, and saving them accordingly."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from springline.errors import InputError
from springline.files.output import is_among
from springline.files.publish import publish

if TYPE_CHECKING:
    from springline.report.formats.docx import Template


@dataclass(frozen=True)
class Output:
    """Where a report goes, and in what forms. `stem` is the name of its PDF, without the ending."""

    folder: Path
    paper: str | None = None
    docx: bool = False
    template: "Template | None" = None
    stem: str = "report"

    @classmethod
    def chosen(
        cls,
        folder: Path,
        paper: str | None,
        docx: bool,
        template: Path | None,
        stem: str = "report",
    ) -> "Output":
        """Any choice that cannot be met is refused here, before the work."""
        if paper is not None and paper.lower() not in ("letter", "a4"):
            raise InputError(f'paper "{paper}" is not known.', 'Give "letter" or "a4".')
        paper = paper and paper.lower()
        if template is None:
            return cls(folder, paper, docx, stem=stem)
        from springline.report.formats.docx import read_template

        if is_among(folder / f"{stem}.docx", [template]):
            raise InputError(
                f"{template}: the report would replace its template.",
                "Rename the template, or choose another folder.",
            )
        return cls(folder, paper, True, read_template(template, paper), stem)

    @property
    def inputs(self) -> list[Path]:
        return [self.template.path] if self.template else []

    @property
    def documents(self) -> str:
        """For a line that says what was written."""
        pdf = self.folder / f"{self.stem}.pdf"
        return f"{pdf} and {self.stem}.docx" if self.docx else str(pdf)

    def save(self, files: Mapping[str, bytes], kind: str, inputs: Iterable[Path]) -> list[str]:
        """Publish the files, and return what the user should be told."""
        remarks = publish(self.folder, files, kind, [*inputs, *self.inputs])
        remarks += _missing_letters(files[f"{self.stem}.html"].decode())
        word = self.folder / f"{self.stem}.docx"
        if self.template and self.template.has_cover:
            remarks.append(
                f"The text of {self.template.path} stands before the report in {word.name}."
            )
        if not self.docx and word.exists():
            remarks.append(f"{word} is not from this run, and may not agree with it.")
        return remarks


def _missing_letters(text: str) -> list[str]:
    from springline.report.formats.fonts import in_no_font  # `--help` would wait for matplotlib

    if not (letters := in_no_font(text)):
        return []
    codes = ", ".join(f"U+{ord(letter):04X}" for letter in letters[:5])
    return [
        f"No font here has {codes}{' and more' * (len(letters) > 5)}, which the PDF shows as "
        "boxes. Install a font for that script, and run again."
    ]
