"""An input is declared once. Its checks, working, template line and manual entry follow."""

from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from pydantic import BaseModel, Field
from pydantic.fields import FieldInfo

from springline.phrases import capitalized
from springline.working.terms import Role

# A number, or a quantity as a job writes it.
Amount: TypeAlias = str | float
REQUIRED: Any = ...


@dataclass(frozen=True)
class Declaration:
    """`name` is that of the line of working, and so of a column in `--table`.

    A value outside `possible` is refused, and one outside `usual` is warned of, with the `basis`
    of that range. A `default` with a `source` is the code's own value, and any other is an
    override. The template shows `example`, and leaves a key blank to be filled in if it `asks`.
    """

    symbol: str
    name: str
    help: str = ""
    default: Any = None
    source: str = ""
    usual: tuple[Amount, Amount] | None = None
    possible: tuple[Amount, Amount] | None = None
    basis: str = ""
    example: Any = None
    asks: bool = False
    role: Role = None

    @property
    def title(self) -> str:
        return capitalized(self.name)

    @property
    def meaning(self) -> str:
        return f"{self.title}. {self.help}".removesuffix(". ")

    def __call__(self, schema: dict[str, Any]) -> None:
        """Pydantic's hook for the key's JSON Schema."""
        usual = " Usually {} to {}.".format(*self.usual) if self.usual else ""
        schema |= {"title": self.title, "description": f"{self.meaning}.{usual}"}
        schema.pop("default", None)
        if self.default not in (None, REQUIRED, (), {}):
            schema["default"] = self.default
        if self.example is not None:
            schema["examples"] = [self.example]


def Input(  # noqa: N802
    symbol: str,
    name: str,
    help: str = "",
    *,
    usual: tuple[Amount, Amount],
    possible: tuple[Amount, Amount],
    default: Any = None,
    source: str = "",
    basis: str = "",
    example: Any = None,
    asks: bool = False,
    role: Role = None,
) -> Any:
    """A number, with or without a unit."""
    return _field(
        Declaration(
            symbol, name, help, default, source, usual, possible, basis, example, asks, role
        )
    )


def Setting(  # noqa: N802
    name: str,
    help: str = "",
    *,
    default: Any = None,
    source: str = "",
    example: Any = None,
    asks: bool = False,
) -> Any:
    """A choice, a name, a file, or a table that may be absent or repeated."""
    return _field(Declaration("", name, help, default, source, example=example, asks=asks))


def Subtable(table: type[BaseModel], name: str, help: str = "") -> Any:  # noqa: N802
    """A table that is empty when the job leaves it out."""
    return Field(default_factory=table, json_schema_extra=Declaration("", name, help))


def varied(table: type[BaseModel], key: str, **changes: Any) -> Any:
    """Another table's key, with the symbol, default or range that this code gives it."""
    return _field(replace(declaration_of(table.model_fields[key]), **changes))


def declaration_of(field: FieldInfo) -> Declaration:
    declaration = field.json_schema_extra
    assert isinstance(declaration, Declaration), "declare each key with Input or Setting"
    return declaration


def _field(declaration: Declaration) -> Any:
    # A number's default is written with its unit, and is read when it is first used.
    is_number = declaration.usual is not None and declaration.default not in (REQUIRED, {})
    return Field(None if is_number else declaration.default, json_schema_extra=declaration)
