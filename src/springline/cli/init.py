from pathlib import Path

import click

from springline.cli.options import PATH


@click.command()
@click.argument("files", type=PATH, nargs=-1)
@click.option("--example", type=PATH, metavar="DIR", help="Write a complete job with its results.")
@click.option("--sample", metavar="NAME", help="Which example. Default: cande-chamber.")
@click.option("--code", help="For a blank job. Default: astm-f2787.")
@click.option("--kind", help="For a blank job to em-1110-2-2902, such as concrete.")
@click.option("--out", type=PATH, default="job.toml", show_default=True, help="The file to write.")
def init(
    files: tuple[Path, ...],
    example: Path | None,
    sample: str | None,
    code: str | None,
    kind: str | None,
    out: Path,
) -> None:
    """Write a commented job file. Nothing is overwritten.

    FILES are results to draft it from, or a product's .toml for a site's job to include.
    """
    from springline.drafting import examples
    from springline.files.output import write_new

    if example is not None and files:
        raise click.UsageError("--example brings its own result files.")
    if (code or kind) and (example is not None or files):
        raise click.UsageError("--code and --kind are for a blank job.")
    if sample is not None and example is None:
        raise click.UsageError("--sample goes with --example DIR.")
    if example is not None:
        job = examples.write_example(example, sample or "cande-chamber")[0]
        click.echo(f'Wrote the example to {example}. Next: springline check "{job}"')
        return
    if products := [file for file in files if file.suffix.lower() == ".toml"]:
        from springline.drafting.site import site_job

        if len(products) < len(files):
            raise click.UsageError("Give a product's files or result files, but not both.")
        text = site_job(products, out.parent)
    elif files:
        from springline.drafting.from_results import draft_job

        text = draft_job(files, out.parent)
    else:
        from springline.codes import MODELS
        from springline.drafting.template import template
        from springline.job.catalogue import code_named

        name = code or ("em-1110-2-2902" if kind else "astm-f2787")
        text = template(code_named(name, MODELS), kind)
    write_new(out, text)
    click.echo(f'Wrote {out}. Fill in its empty values, then: springline check "{out}"')
