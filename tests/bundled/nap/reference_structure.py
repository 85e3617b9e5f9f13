"""A structure of several lines of supports, in plain arithmetic. See reference.py."""

from collections import defaultdict

from bundled.nap import reference
from bundled.nap.reference import READINGS, SCOPE_M, TRAINS, Answer, above

VERDICTS = ("train_occupants", "structure_users")
FIGURES = ("fn_ratio", "expected_fatalities", "annual_risk_eur")


def assess(lines, edition="ED1"):
    rules = {name: choices[0] for name, choices in READINGS.items()} | {"m1": edition == "ED1+M1"}
    answers = [(line, reference.assess(line, edition)) for line in lines]
    rejected = any(answer.error for _, answer in answers)
    assessed = [(line, answer) for line, answer in answers if answer.values]
    if not assessed:
        return Answer(dict.fromkeys(VERDICTS, "undetermined" if rejected else "out_of_scope"))
    verdicts, values = together(assessed, rules)
    left_out = (line for line, answer in answers if not answer.values)
    if rejected or any(line["clearance_m"] < SCOPE_M[line["gauge"]] for line in left_out):
        for name, figures in zip(VERDICTS, (FIGURES, ["p_collapse"]), strict=True):
            if verdicts[name] != "unacceptable":
                verdicts[name] = "undetermined"
                values |= dict.fromkeys(figures if rejected else ())
    return Answer(verdicts, values)


def groups_of(assessed, rules):
    """For the lines that see the same trains, the answers on each of their sides."""
    groups = defaultdict(lambda: defaultdict(list))
    for position, (line, answer) in enumerate(assessed):
        trains = line.get("line"), tuple(sorted(reference.traffic(line, rules).items()))
        beside = line.get("side") in ("left", "right") and not line.get("between_tracks")
        groups[trains][line["side"] if beside else position].append(answer)
    return [list(sides.values()) for sides in groups.values()]


def pooled(sides):
    """One group's scenarios, with each derailment counted once."""
    rows = [max(side, key=lambda a: sum(p * n for p, n in a.scenarios.values())) for side in sides]
    for first, train in zip((1, 10), TRAINS, strict=True):
        if first not in rows[0].scenarios:
            continue
        pairs = [(row.values[f"p1.{train}"], row.values[f"p2.{train}"]) for row in rows]
        left = max(0, max(p1 for p1, _ in pairs) - sum(p1 * p2 for p1, p2 in pairs))
        share = left / sum(p1 * (1 - p2) for p1, p2 in pairs)
        for row in rows:
            for step in range(9):
                p, n = row.scenarios[first + step]
                yield p * (share if step >= 6 else 1), n


def together(assessed, rules):
    groups, answers = groups_of(assessed, rules), [answer for _, answer in assessed]
    total = sum(max(a.values["p_collapse"] for a in side) for sides in groups for side in sides)
    limit = min(answer.values["pf_limit"] for answer in answers)
    scenarios = [pair for sides in groups for pair in pooled(sides)]
    curves = [scenarios, *(list(answer.scenarios.values()) for answer in answers)]
    bounded = any(answer.values["expected_fatalities"] is None for answer in answers)
    ratio = max(map(reference.fn_ratio, curves))
    occupants, risk = reference.societal_risk(rules, scenarios, ratio, bounded)
    users = "unacceptable" if above(total, limit) else "acceptable"
    verdicts = {"train_occupants": occupants, "structure_users": users}
    return verdicts, risk | {"p_collapse": total, "pf_limit": limit}
