"""The job file's JSON Schema, for editors."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue, models_json_schema
from pydantic_core import core_schema

from springline.job.catalogue import Catalogue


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
    for code, kind, model in jobs:
        chosen: dict[str, Any] = {"code": {"const": code}}
        if kind is not None:
            chosen["conduit"] = {"properties": {"kind": {"const": kind}}}
        condition = {"properties": chosen, "required": list(chosen)}
        branches.append({"if": condition, "then": references[model, "validation"]})
    return {
        "$schema": GenerateJsonSchema.schema_dialect,
        "title": "A springline job",
        "type": "object",
        "required": ["format", "code"],
        "properties": {"code": {"title": "Design code", "enum": list(models)}},
        "allOf": branches,
        **definitions,
    }
