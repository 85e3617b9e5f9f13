"""`dictamen serve`."""

import webbrowser
from threading import Thread
from typing import Annotated

import typer

from dictamen.base.errors import require_extra
from dictamen.base.text import Text
from dictamen.cli import options
from dictamen.cli.language import language, said
from dictamen.cli.options import option

HELP = Text("Open the workbench in the browser.", "Abre la mesa de trabajo en el navegador.")
_PORT = typer.Option(
    "--port",
    metavar="N",
    min=0,
    max=65535,
    help=said("The port; 0 takes any free one.", "El puerto; con 0, cualquiera libre."),
)
_NO_BROWSER = option("--no-browser", "Only print the address.", "Solo muestra la dirección.")


def serve(
    port: Annotated[int, _PORT] = 8765,
    norms: options.NormsOption = None,
    no_browser: Annotated[bool, _NO_BROWSER] = False,
    lang: options.LangOption = None,
) -> None:
    for module in ("fastapi", "uvicorn"):
        require_extra(module, "web")
    from dictamen.web.app import create_app
    from dictamen.web.server import address_of, listen, run_server

    app = create_app(norms or [], lang)
    with listen(port) as listener:
        address = address_of(listener)
        text = Text(
            f"The workbench is at {address}\nLeave this window open; Ctrl+C stops it.",
            f"La mesa de trabajo está en {address}\nDeje abierta esta ventana; Ctrl+C la detiene.",
        )
        print(text(language(lang)), flush=True)
        if not no_browser:
            # Some browsers do not return until they are closed.
            Thread(target=webbrowser.open, args=[address], daemon=True).start()
        run_server(app, listener)
