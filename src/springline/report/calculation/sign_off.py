"""Who made a document, and with what."""

import io
from datetime import date
from importlib.metadata import version
from pathlib import Path

from springline.errors import InputError
from springline.evaluation.record import Evaluation
from springline.files.source import Source
from springline.job.base import Job
from springline.report.document import Block, Table


def program() -> str:
    return f"springline {version('springline')}"


def footer(job: Job | None = None) -> str:
    marks = {"Job": job.job_number, "revision": job.revision} if job else {}
    stated = (f"{name} {text}" for name, text in marks.items() if text)
    return ", ".join([*stated, program(), date.today().isoformat()])


def sign_off(evaluation: Evaluation) -> Block:
    job = evaluation.job
    facts = {"Project": job.project, "Job number": job.job_number, "Revision": job.revision}
    facts = {name: text for name, text in facts.items() if text or name == "Project"}
    facts |= {
        "Standard": evaluation.code_title,
        "Prepared by": job.preparer,
        "Checked by": job.checker,
    }
    signatures = [""] * (len(facts) - 2) + ["Signed, date:"] * 2
    return Table(list(facts), [list(facts.values()), signatures], left=len(facts))


def logo_of(job: Job, folder: Path) -> bytes:
    """As a small PNG, whatever it was saved as."""
    if job.logo is None:
        return b""
    from PIL import Image, ImageOps  # commands that only print would wait for it

    picture = io.BytesIO()
    try:
        with Image.open(io.BytesIO(Source(folder / job.logo).read_bytes())) as image:
            upright = ImageOps.exif_transpose(image).convert("RGBA")
    except (OSError, ValueError, Image.DecompressionBombError):
        raise InputError(
            f"{folder / job.logo}: the logo is not a picture that can be read.",
            "Save it as PNG or JPEG.",
        ) from None
    upright.thumbnail((1200, 300))
    upright.save(picture, "png")
    return picture.getvalue()
