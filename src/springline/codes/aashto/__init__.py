"""AASHTO LRFD 12.12, thermoplastic pipe, as chapter 7 of the pipe handbook sets it out."""

from springline.codes.aashto.install import install
from springline.codes.aashto.job import PipeJob
from springline.codes.aashto.live_load import TRAFFIC
from springline.codes.aashto.many_covers import ManyCovers
from springline.codes.aashto.method import RULES, check, prepare, review_wall
from springline.codes.aashto.model import NOT_COVERED
from springline.codes.aashto.soil import embedments
from springline.codes.code import Code
from springline.codes.sources import PIPE_HANDBOOK

CODE = Code(
    name="aashto-12.12",
    title="AASHTO LRFD 12.12",
    references=(PIPE_HANDBOOK,),
    jobs={None: PipeJob},
    rules=RULES,
    not_covered=NOT_COVERED,
    prepare=prepare,
    install=install,
    review_wall=review_wall,
    check=check,
    traffic=TRAFFIC,
    embedments=embedments,
    many_covers=ManyCovers.of,
)
