"""`dictamen map`."""

from dictamen.api.drafting import MappingDraft
from dictamen.api.request import Request
from dictamen.base.text import Text, command_line
from dictamen.cli import options
from dictamen.cli.options import with_request
from dictamen.cli.output import say

HELP = Text(
    "Draft the mapping that says how to read your own spreadsheet.",
    "Prepara la correspondencia que dice cómo leer su propia hoja de cálculo.",
)


@with_request("readings")
def map(file: options.CasesFile, request: Request, output: options.OutputOption = None) -> None:
    draft = MappingDraft(file, request)
    if output is None:
        print(draft, end="")
        return
    draft.write(output)
    text = Text(
        f"Questions in {output}: {draft.questions}. Check it and answer them, then run:\n  ",
        f"Preguntas en {output}: {draft.questions}. Revíselo, respóndalas y ejecute:\n  ",
    )
    lists = [word for name, x in request.lists.items() for word in ("--list", f"{name}={x}")]
    say(text + command_line("assess", file, "--mapping", output, *lists), request.lang)
