"""The `springline` command. Each command imports its libraries only when it runs."""

import os
import sys
from collections.abc import Sequence
from copy import copy
from typing import Any

import click

from springline.cli.abaqus_script import abaqus_script
from springline.cli.bearing import bearing
from springline.cli.check import check
from springline.cli.console.output import REFUSED, printable
from springline.cli.console.streams import spell_missing_letters
from springline.cli.console.wildcards import expanded
from springline.cli.explain import explain
from springline.cli.fill_heights import fill_heights
from springline.cli.init import init
from springline.cli.limit import limit
from springline.cli.loads import loads
from springline.cli.plot import plot
from springline.cli.read import read
from springline.cli.report import report
from springline.cli.schema import schema
from springline.cli.section import section
from springline.cli.solve import solve
from springline.cli.study import study
from springline.cli.tables import tables
from springline.cli.view import view
from springline.errors import InputError, listing


class Commands(click.Group):
    """Ends every refusal and fault with status 2, since 1 would read as a failed check."""

    def main(self, args: Sequence[str] | None = None, *more: Any, **options: Any) -> Any:
        if args is None and os.name == "nt":
            args = expanded(sys.argv[1:])
        return super().main(args, *more, **options)

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        name, command, rest = super().resolve_command(ctx, args)
        if command is not None and not ctx.resilient_parsing:
            _refuse_repeats(command, click.Context(command, ctx, name), rest)
        return name, command, rest

    def invoke(self, ctx: click.Context) -> Any:
        spell_missing_letters()
        try:
            return super().invoke(ctx)
        except InputError as error:
            message = str(error)
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
            ctx.exit(130)
        except (click.ClickException, click.exceptions.Exit, click.Abort, BrokenPipeError):
            raise
        except Exception as error:
            if os.environ.get("SPRINGLINE_DEBUG"):
                raise
            message = (
                f"springline met a fault of its own ({type(error).__name__}: {error}).\n"
                "There is no result. Set SPRINGLINE_DEBUG=1 to see where, and please report it."
            )
        click.echo(printable(message), err=True)
        raise click.exceptions.Exit(REFUSED)


def _refuse_repeats(command: click.Command, ctx: click.Context, args: list[str]) -> None:
    """Of an option that takes one value, click would keep the last without a word."""
    gathering = copy(command)
    gathering.params = [copy(own) for own in command.params]
    single = [
        own
        for own in gathering.params
        if isinstance(own, click.Option) and not (own.multiple or own.is_flag)
    ]
    for option in single:
        option.multiple = True
    given = gathering.make_parser(ctx).parse_args(list(args))[0]
    for option in single:
        values = given.get(option.name or "")
        if isinstance(values, list) and len(set(values)) > 1:
            cause = f"{option.opts[0]} is given twice, as {listing(values)}, but takes one value."
            raise click.UsageError(cause, ctx)


@click.group(
    cls=Commands,
    commands=[
        abaqus_script,
        bearing,
        check,
        explain,
        fill_heights,
        init,
        limit,
        loads,
        plot,
        read,
        report,
        schema,
        section,
        solve,
        study,
        tables,
        view,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(package_name="springline")
def main() -> None:
    """Check buried thermoplastic chambers and pipes from finite element results.

    New here? Run `springline init --example demo`, then `springline check demo/job.toml`.

    Exit status: 0 every check passes, 1 a check fails, 2 the input is refused.
    """
