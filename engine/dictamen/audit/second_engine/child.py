"""The process in which durable-rules runs, so that its crash cannot take the command with it.

It is run as a script and imports nothing of dictamen. Each line in is a request, and each line
out its answer: for every event, the name of the rule that fired, or null.
"""

import itertools
import json
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any


def _matcher() -> Callable[[dict[str, Any]], list[str | None]]:
    from durable.engine import Host, MessageNotHandledException

    class QuietHost(Host):  # type: ignore[misc]
        def _run(self) -> None:
            """No timer threads: they could fire an event's rule after its answer was read."""

    host, serial = QuietHost(), itertools.count()
    rulesets: dict[str, str] = {}
    fired: list[str] = []

    def rule(name: str, pattern: object) -> dict[str, object]:
        return {"all": [{"m": pattern}], "run": lambda _: fired.append(name)}

    def ruleset(patterns: dict[str, object]) -> str:
        if (key := json.dumps(patterns)) not in rulesets:
            rulesets[key] = f"gate{len(rulesets)}"
            rules = {name: rule(name, pattern) for name, pattern in patterns.items()}
            host.register_rulesets({rulesets[key]: rules})
        return rulesets[key]

    def match(request: dict[str, Any]) -> list[str | None]:
        name, answers = ruleset(request["rules"]), []
        for event in request["events"]:
            fired.clear()
            with suppress(MessageNotHandledException):
                # Without an id the library uses a 32-bit hash, and takes a collision for a repeat.
                host.post(name, event | {"id": next(serial)})
            answers.append("+".join(fired) or None)
        return answers

    return match


def main() -> None:
    # The answers get a descriptor of their own, since the C library may print.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    match = None
    for line in sys.stdin.buffer:
        try:
            match = match or _matcher()
            answer: dict[str, object] = {"fired": match(json.loads(line))}
        except Exception as error:
            answer = {"failure" if match else "absent": f"{type(error).__name__}: {error}"}
        answers.write(json.dumps(answer).encode() + b"\n")
        answers.flush()


if __name__ == "__main__":
    main()
