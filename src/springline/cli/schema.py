import click

from springline.cli.console.output import print_json


@click.command()
def schema() -> None:
    """Print the job file's JSON Schema, with which an editor completes and checks keys."""
    from springline.codes import MODELS
    from springline.job.json_schema import job_schema

    print_json(job_schema(MODELS))
