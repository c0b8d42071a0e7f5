"""Telling the reader of each value that a change, or an including file, has replaced."""

from springline.job.base import PRESENTATION, Job
from springline.job.inputs.fields import as_written
from springline.job.inputs.table import key_name
from springline.job.toml_file import TomlFile
from springline.job.written import Replacement, Written
from springline.phrases import phrase, worded
from springline.working.findings import About, Findings


def list_replacements(written: Written, job: Job, findings: Findings) -> None:
    """A job's own title or logo replaces an included one as a matter of course."""
    shown = [
        own
        for own in written.replacements
        if own.file is None or own.place[0] not in (*PRESENTATION, "accept")
    ]
    names = job.input_names() if shown else {}
    for own in shown:
        key = key_name(own.place)
        text = phrase("{} {}", worded(key, names.get(key, key)), _what_became_of(own))
        about = None if own.value is None else About(key, _shown(own.value))
        how = "changed" if own.file is None else "replaced"
        findings.override(f"{key}.{how}", text, about=about)


def _what_became_of(replacement: Replacement) -> str:
    earlier = f"{_shown(replacement.earlier)} in {_name(replacement.earlier_file)}"
    if replacement.value is None:
        return f"is left out for this check, in place of {earlier}"
    now = f"= {_shown(replacement.value)} in {_name(replacement.file)}"
    if replacement.file is None:
        now = f"= {_shown(replacement.value)}, set for this check"
    return f"{now}, in place of {earlier}" if replacement.earlier is not None else f"{now} alone"


def _name(file: TomlFile | None) -> str:
    return "an earlier change" if file is None else file.path.name


def _shown(value: object) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{key} {_shown(own)}" for key, own in value.items())
    if isinstance(value, list) and any(isinstance(own, dict) for own in value):
        return f"{len(value)} {'entry' if len(value) == 1 else 'entries'}"
    return as_written(value)
