"""Who made a document, and with what."""

import io
from collections.abc import Sequence
from datetime import date
from importlib.metadata import version
from pathlib import Path

from springline.codes import CODES
from springline.errors import InputError
from springline.files.source import Source
from springline.job.base import Job
from springline.job.job_file import JobFile
from springline.report.calculation.references import references
from springline.report.document import Block, Bullets, Document, Paragraph, Table

REFERENCES = Bullets("References", ())
SIGNATURE = "Signed,\u00a0date:" + "\u00a0" * 24  # unbroken, which keeps room for it


def program() -> str:
    return f"springline {version('springline')}"


def signed_document(title: str, file: JobFile, blocks: Sequence[Block]) -> Document:
    """With the job's heading, logo and footer. Its sources are named at `REFERENCES`, or last."""
    job = file.job
    blocks = [_sign_off(job), *blocks]
    cited = references(CODES[job.code].references, [Paragraph(title), *blocks])
    if REFERENCES not in blocks:
        blocks.append(REFERENCES)
    named = [cited if block == REFERENCES else block for block in blocks]
    return Document(title, _footer(job), named, _logo(job, file.stamps[0].place.parent))


def _footer(job: Job) -> str:
    marks = {"Job": job.job_number, "revision": job.revision}
    stated = (f"{name} {text}" for name, text in marks.items() if text)
    return ", ".join([*stated, program(), date.today().isoformat()])


def _sign_off(job: Job) -> Block:
    facts = {"Project": job.project, "Job number": job.job_number, "Revision": job.revision}
    facts = {name: text for name, text in facts.items() if text or name == "Project"}
    facts |= {
        "Standard": CODES[job.code].title,
        "Prepared by": job.preparer,
        "Checked by": job.checker,
    }
    signatures = [""] * (len(facts) - 2) + [SIGNATURE] * 2
    return Table(list(facts), [list(facts.values()), signatures], left=len(facts))


def _logo(job: Job, folder: Path) -> bytes:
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
