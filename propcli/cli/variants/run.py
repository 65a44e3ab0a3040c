"""Variants in parallel, as one report."""

from contextlib import suppress

from propcli.basics.text import printable
from propcli.cli.isolation import run_locally
from propcli.cli.run import Invocation
from propcli.cli.screen import progress_bar
from propcli.cli.variants.plan import plan_variants
from propcli.cli.variants.size import check_size
from propcli.report.variants.merge import merged
from propcli.report.variants.outcome import VariantOutcome


def run_variants(invocation: Invocation) -> bool:
    """Whether every variant gave every result. After Ctrl-C, those that are done are kept."""
    command = invocation.command
    variants = plan_variants(invocation)
    done: dict[int, VariantOutcome] = {}
    with progress_bar(hidden=invocation.quiet) as bar, suppress(KeyboardInterrupt):
        task = bar.add_task("", total=len(variants))
        for outcome in run_locally(variants, invocation.jobs):
            if outcome.report and not any(each.report for each in done.values()):
                check_size(outcome.report, len(variants))
            done[outcome.number] = outcome
            bar.update(task, advance=1, description=printable(outcome.name)[:40])
    if not done:
        raise KeyboardInterrupt
    outcomes = [done.get(each.number) or each.lost("not run", "stopped by Ctrl-C; run it again") for each in variants]
    return invocation.deliver(merged(command.name, outcomes))
