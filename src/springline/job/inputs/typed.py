"""A value as it is typed on the command line, where text needs no quotes."""

import tomllib
from contextlib import suppress

from springline.job.inputs.table import Key


class Typed(str):
    def read(self, key: Key | None) -> object:
        """As TOML where that is meant: a title of 2024 stays text, and `.5` is a number."""
        text = self.strip()
        if not (key and key.is_text) or text.startswith(('"', "'", "[", "{")):
            with suppress(tomllib.TOMLDecodeError):
                if len(entries := tomllib.loads(f"value = {text}")) == 1:
                    return entries["value"]
        if key and key.number:
            with suppress(ValueError):
                return float(text)
        return text
