"""An engineer's words for the keys, checks and tables that a finding names."""

import re
from dataclasses import dataclass
from functools import cached_property

from springline.codes import CODES
from springline.job.base import Job, RunsJob
from springline.job.inputs.table import Key, Place, key_name
from springline.working.titles import capitalized, case_title, check_title

_PHRASES = {
    "named in skip": "left out by the engineer",
    "left out by group": "not chosen for checking",
    "has no less": "has no run without the live load",
    "has no [runs]": "has no finite element runs",
    "has no [foundation]": "lacks the outside sizes and other data for bearing",
    "no run holds it": "none of the runs applies this vehicle",
    "give any as installation.pavement_thickness": "the job gives no thickness of it",
    "[traffic] names": "the job names",
    "[traffic]": "the job's traffic",
}
_VAGUE = {"thickness", "soil", "duration", "factor of safety", "shape"}


@dataclass(frozen=True)
class Wording:
    job: Job

    def name(self, combination: str) -> str:
        """The user's own stay as they were typed."""
        return combination if combination in self._users_names else case_title(combination)

    def input_name(self, key: str) -> str:
        return self._inputs.get(key, key)

    def sentence(self, text: str) -> str:
        worded = self._pattern.sub(lambda match: self._worded(match[0]), text)
        starts_with_name = re.match(r"\S+\.\w+(:| is)", worded) or worded.startswith(
            tuple(self._users_names)
        )
        return worded if starts_with_name else capitalized(worded)

    def _worded(self, found: str) -> str:
        if found.startswith(" (--"):
            return ""
        if found in self._words:
            return self._words[found]
        return found.strip("[]").replace("_", " ") if found.startswith("[") else found

    @cached_property
    def _users_names(self) -> set[str]:
        names = {*self.job.runs, *self.job.combinations} if isinstance(self.job, RunsJob) else set()
        named = (
            place[-1] for place, key, _, _ in self.job.walk() if key.table and key.repeats is dict
        )
        return names | {
            str(name) for name in named if name not in ("runs", "combinations", "vehicles")
        }

    @cached_property
    def _inputs(self) -> dict[str, str]:
        keys = {place: key for place, key, _, _ in self.job.walk()}
        return {key_name(place): _input_name(place, keys) for place in keys}

    @cached_property
    def _words(self) -> dict[str, str]:
        dotted = {key: name for key, name in self._inputs.items() if "." in key}
        bare = {key.rpartition(".")[2]: name for key, name in dotted.items()}
        moduli = {f"modulus.{name}": f'modulus "{name}"' for name in ("short", "week", "long")}
        checks = {name: check_title(name) for name in CODES[self.job.code].checks}
        own = {word: name for word, name in (bare | checks).items() if "_" in word}
        words = own | moduli | {f"material.{k}": name for k, name in moduli.items()} | dotted
        return {
            word: name for word, name in words.items() if word not in self._users_names
        } | _PHRASES

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        known = "|".join(map(re.escape, sorted(self._words, key=len, reverse=True)))
        return re.compile(
            rf'"[^"]*"| \(--[a-z-]+\)|(?<![\w.-])(?:{known})(?![\w-]|\.\w)|\[+[a-z_]+\]+'
        )


def _input_name(place: Place, keys: dict[Place, Key]) -> str:
    """A name that would be vague alone takes that of its table."""
    key = keys[place]
    name = key.declaration.name
    if key.repeats is dict and len(place) > 1 and (key.is_term or key.table):
        return f'{name} "{place[-1]}"' if key.is_term else f'"{place[-1]}"'
    if key.repeats is tuple and isinstance(place[-1], int):
        return f"{name.removesuffix('s')} {place[-1] + 1}"
    holder = keys.get(place[:-1])
    if holder is not None and (
        holder.repeats or (name in _VAGUE and name != holder.declaration.name)
    ):
        return f"{name} of {'' if holder.repeats else 'the '}{_input_name(place[:-1], keys)}"
    return name
