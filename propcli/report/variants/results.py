"""What a comparison of variants gives, beside the command's own results."""

from collections.abc import Mapping, Sequence

from propcli.report.quantities import NUMBER, TEXT, quantity_in
from propcli.report.results import Result, Results, ResultTable
from propcli.report.variants.outcome import VariantOutcome

VARIANT = Result("variant", TEXT, "Variant", "The case and the values that set this variant apart.")
STATUS = Result("status", TEXT, "Status", "ok, failed, invalid, crashed or not run.")
WRITTEN_CASE = Result("written_case", TEXT, "Written case", "The file that holds this variant's propeller.")
SUMMARY = (
    Result("variants", NUMBER, "Variants", "The number of variants."),
    Result("failed", NUMBER, "Failed", "The number of them that lack a result."),
)
MESSAGES = ResultTable(
    "Every message of every variant.",
    (
        VARIANT,
        Result("kind", TEXT, "Kind", "error, warning or note."),
        Result("message", TEXT, "Message", "Its text."),
        Result("code", TEXT, "Code", "Its code, which stays the same when its text changes."),
    ),
)


def merged_results(own: Results, outcomes: Sequence[VariantOutcome], units: Mapping[str, str]) -> Results:
    """`own` are the command's results, and `units` those of the case's keys."""
    varied = []
    for key in outcomes[0].values:
        unit = units.get(key.removesuffix(".max").removesuffix(".min"), "")
        varied.append(Result(key, quantity_in(unit), key, "The value of this key."))
    tables = {name: ResultTable(table.meaning, (VARIANT, *table.columns)) for name, table in own.tables.items()}
    tables["variants"] = ResultTable("Each variant's summary.", (VARIANT, STATUS, *varied, *own.summary, WRITTEN_CASE))
    return Results(SUMMARY, tables | {"messages": MESSAGES})
