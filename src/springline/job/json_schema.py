"""The job file's JSON Schema, for editors."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue, models_json_schema
from pydantic_core import core_schema

from springline.job.catalogue import Catalogue

_INCLUDES = {"required": ["include"]}


class _WithoutNull(GenerateJsonSchema):
    """TOML has no null: a key that is not wanted is left out."""

    def nullable_schema(self, schema: core_schema.NullableSchema) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])


def job_schema(models: Catalogue) -> dict[str, Any]:
    """One branch for each code, and for each kind of conduit."""
    jobs = [(code, kind, model) for code, kinds in models.items() for kind, model in kinds.items()]
    references, definitions = models_json_schema(
        [(model, "validation") for _, _, model in jobs], schema_generator=_WithoutNull
    )
    branches = []
    whole = definitions["$defs"]
    parts = {f"{name}Part": _part(table) for name, table in whole.items()}
    for code, kind, model in jobs:
        chosen: dict[str, Any] = {"code": {"const": code}}
        if kind is not None:
            chosen["conduit"] = {"properties": {"kind": {"const": kind}}}
        condition = {"properties": chosen, "required": list(chosen)}
        table = references[model, "validation"]
        branches.append(
            {"if": condition, "then": {"if": _INCLUDES, "then": _part(table), "else": table}}
        )
    return {
        "$schema": GenerateJsonSchema.schema_dialect,
        "title": "A springline job",
        "type": "object",
        "anyOf": [{"required": ["format", "code"]}, _INCLUDES],
        "properties": {"code": {"title": "Design code", "enum": list(models)}},
        "allOf": branches,
        "$defs": whole | parts,
    }


def _part(schema: Any) -> Any:
    """The same, requiring nothing, since an included file may hold any key."""
    if isinstance(schema, list):
        return list(map(_part, schema))
    if not isinstance(schema, dict):
        return schema
    return {
        key: f"{value}Part" if key == "$ref" else _part(value)
        for key, value in schema.items()
        if key != "required"
    }
