"""Solvers' own files that no key could make a table of, and what to give in their place."""

import re

from springline.errors import InputError

# What shows the file, what it is, and the remedy.
_FILES = (
    (
        r"(?im)^ *(?:frame|joint|area|programname)=\S+ +\w+=",
        "SAP2000's text of keys and values",
        'Export the table "Element Forces - Frames" as xlsx or CSV.',
    ),
    (
        r"(?m)^ *A-1!!|\A(?:ANALYS|DESIGN) +[123]\b",
        "a CANDE input deck, which holds no results",
        "Run it, and name the run's _BeamResults.xml.",
    ),
    (
        r"(?i)\A\s*STAAD (?:PLANE|SPACE)\b(?![\s\S]*MEMBER +END +FORCES)[\s\S]*JOINT COORD",
        "a STAAD input file, which holds no results",
        "Run it with PRINT MEMBER FORCES, and name the output file.",
    ),
    (
        r"<OpenSees\b",
        "an OpenSees recorder's XML",
        'Name the element recorder as the file, and leave format out or state "opensees".',
    ),
    (
        r"\A(?:-?\d[\d.e+-]* ){24}",
        "a row of numbers with no names, as in an OpenSees text recorder",
        "Record with -xml in place of -file, which names each element and column.",
    ),
)


def refusal_of_solver_file(head: str) -> InputError | None:
    for sign, name, remedy in _FILES:
        if re.search(sign, head):
            return InputError(f"this is {name}, and cannot be read as a table.", remedy)
    return None
