"""Tables, messages and answers of variants, side by side."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from propcli.basics.messages import Level, Message
from propcli.basics.text import printable
from propcli.errors import CaseError
from propcli.report.display import columns_of
from propcli.report.files.record import CASE_SUFFIX
from propcli.report.report import Report
from propcli.report.results import Results, Row
from propcli.report.variants.figures import VariantAnswers, variant_figures
from propcli.report.variants.outcome import VariantOutcome, case_files
from propcli.report.variants.results import merged_results
from propcli.report.view import ShownColumn, View
from propcli.version import VERSION, build_hash

MOST_NAMED = 3
OWN_PROVENANCE = ("settings", "sources", "overrides", "inputs", "tables")


def merged(command: str, outcomes: Sequence[VariantOutcome]) -> Report:
    """Raises CaseError if no variant's case could be used."""
    if all(outcome.status == "invalid" for outcome in outcomes):
        raise CaseError(*dict.fromkeys(problem for outcome in outcomes for problem in outcome.problems))
    solved = [(outcome, outcome.report) for outcome in outcomes if outcome.report]
    titles = {own.title for _, own in solved}
    report = Report(command, f"{titles.pop()}, " if len(titles) == 1 else "")
    report.title += f"{len(outcomes)} variants" if len(outcomes) > 1 else "1 variant"
    report.summarise(variants=len(outcomes), failed=sum(outcome.status != "ok" for outcome in outcomes))
    report.inputs = list(dict.fromkeys(path for outcome in outcomes for path in outcome.inputs))
    report.provenance = {"version": VERSION, "build": build_hash(), "command": command, "notes": [], "messages": []}
    report.provenance["variants"] = [
        {"variant": outcome.name} | {key: own.provenance[key] for key in OWN_PROVENANCE} for outcome, own in solved
    ]
    _merge_tables(outcomes, report)
    _merge_messages(outcomes, report)
    report.results = merged_results(solved[0][1].results if solved else Results(), outcomes, report.setting_units)
    if solved:
        first = solved[0][1]
        labels = _labels(outcomes)
        answers = _answers(outcomes)
        report.solid = first.solid
        report.view = View(
            trust=" ".join(dict.fromkeys(part for _, own in solved for part in re.split(r"(?<=\.) ", own.view.trust))),
            methods=list(dict.fromkeys(text for _, own in solved for text in own.view.methods)),
            comparison=[*labels, *_side_by_side(outcomes, answers)],
            labels=len(labels),
        )
        report.figures = variant_figures(outcomes, answers, report)
        if (
            len(solved) > 1
            and outcomes[0].values
            and not report.failures
            and all(own.tables == first.tables for _, own in solved)
        ):
            report.warn(
                "variants-alike",
                f"Every variant gives the same results; check that {command} reads what you vary.",
            )
    return report


def _merge_tables(outcomes: Sequence[VariantOutcome], report: Report) -> None:
    rows = []
    tables = dict[str, list[Row]]()
    digits = len(str(len(outcomes)))
    for outcome in outcomes:
        own = outcome.report or Report("", "")
        rows.append({"variant": outcome.name, "status": outcome.status, **outcome.values, **own.summary})
        for name, table in own.tables.items():
            tables.setdefault(name, []).extend({"variant": outcome.name, **row} for row in table)
        report.ship_tables |= {"variants", *own.tables} if own.is_ship else own.ship_tables
        report.setting_units |= own.setting_units
        report.unshown |= own.unshown
        prefix = f"{outcome.number:0{digits}}-"
        cases = {name: data for name, data in own.attachments.items() if name.endswith(CASE_SUFFIX)}
        for name, data in cases.items():
            for other in cases:  # one written case may name another
                data = data.replace(f": {other}".encode(), f": {prefix}{other}".encode())
            report.attachments[prefix + name] = data
        # The copies of inputs that they name are the same for all.
        report.attachments |= {name: data for name, data in case_files(own.attachments).items() if name not in cases}
        if cases:
            rows[-1]["written_case"] = prefix + next(iter(cases))
    for name, table in ({"variants": rows} | tables).items():
        report.add_rows(name, table)


def _merge_messages(outcomes: Sequence[VariantOutcome], report: Report) -> None:
    """The table `messages` has each one whole. The screen tells each kind once, with the variants that have it."""
    rows = []
    alike: dict[tuple[str, Level, str, int], list[tuple[str, Message]]] = {}
    for outcome in outcomes:
        counts = Counter[tuple[str, Level, str]]()
        for message in _messages(outcome):
            rows.append(
                {"variant": outcome.name, "kind": message.level.value, "message": message.text, "code": message.code}
            )
            kind = message.code, message.level, message.key
            # A variant's second message of one kind goes with the others' second.
            counts[kind] += 1
            alike.setdefault((*kind, counts[kind]), []).append((outcome.name, message))
    report.add_rows("messages", rows)
    solved = sum(bool(each.report) for each in outcomes)
    for members in alike.values():
        first = members[0][1]
        text = _told_once(members, len(outcomes) if first.level is Level.ERROR else solved)
        report.tell(replace(first, text=text))


def _messages(outcome: VariantOutcome) -> list[Message]:
    if outcome.report:
        return list(outcome.report.messages)
    code = "variant-" + outcome.status.replace(" ", "-")
    return [Message(code, Level.ERROR, problem) for problem in outcome.problems]


def _told_once(members: Sequence[tuple[str, Message]], variants: int) -> str:
    names = [name for name, _ in members]
    text = members[0][1].text
    if any(other.text != text for _, other in members):
        return f"[{names[0]}] {text} ({len(members) - 1} more like it in messages.csv)"
    if len(names) == variants:
        return text
    named = "; ".join(names[:MOST_NAMED])
    if len(names) > MOST_NAMED:
        named += f"; and {len(names) - MOST_NAMED} more"
    return f"[{named}] {text}"


def _answers(outcomes: Sequence[VariantOutcome]) -> list[VariantAnswers]:
    answers: dict[str, VariantAnswers] = {}
    for index, outcome in enumerate(outcomes):
        own = outcome.report
        if own:
            ship = own.is_ship
            for line in own.view.answer:
                if line.label not in answers:
                    answers[line.label] = VariantAnswers(
                        line.label, line.result, [None] * len(outcomes), [None] * len(outcomes)
                    )
                answer = answers[line.label]
                answer.values[index] = line.value
                answer.errors[index] = line.error
                answer.ship |= ship
    return list(answers.values())


def _labels(outcomes: Sequence[VariantOutcome]) -> list[ShownColumn]:
    """What tells the variants apart."""

    def text(heading: str, cells: Iterable[str]) -> ShownColumn:
        return ShownColumn(heading, printable(heading), "", [printable(cell) for cell in cells], is_text=True)

    keys = list(outcomes[0].typed)
    short = [key.rpartition(".")[2] for key in keys]
    several = len({outcome.case for outcome in outcomes}) > 1 or not keys
    columns = [text("case", (outcome.case for outcome in outcomes))] if several else []
    for key, name in zip(keys, short if len(set(short)) == len(keys) else keys, strict=True):
        columns.append(text(name, (outcome.typed[key] for outcome in outcomes)))
    if any(outcome.status != "ok" for outcome in outcomes):
        columns.append(text("status", (outcome.status for outcome in outcomes)))
    return columns


def _side_by_side(outcomes: Sequence[VariantOutcome], answers: Sequence[VariantAnswers]) -> list[ShownColumn]:
    """Numbers that differ come first."""
    columns = []
    for answer in sorted(answers, key=lambda each: (not each.varies, not each.is_number)):
        if not answer.repeats(outcomes):
            error = replace(answer.result, name="error", error_of=answer.result.name, figures=0)
            names = answer.result.name, error.name
            rows = [dict(zip(names, pair, strict=True)) for pair in zip(answer.values, answer.errors, strict=True)]
            for column in columns_of(rows, (answer.result, error), answer.ship):
                columns.append(column if column.heading == "±" else replace(column, heading=printable(answer.label)))
    return columns
