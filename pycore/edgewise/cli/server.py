"""Serves the built site on loopback."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from edgewise.base.diagnostics import InputError

_PACKAGE = Path(__file__).resolve().parent.parent


class SiteHandler(SimpleHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    # The system's own table can be wrong, notably on Windows, and browsers are strict about these.
    extensions_map = {  # noqa: RUF012 - the base class declares it so
        ".js": "text/javascript",
        ".css": "text/css",
        ".wasm": "application/wasm",
        ".svg": "image/svg+xml",
        ".txt": "text/plain; charset=utf-8",
    }

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")
        self.send_header("X-Content-Type-Options", "nosniff")
        super().end_headers()

    def handle(self) -> None:
        try:
            super().handle()
        except ConnectionError:  # The browser left mid-download.
            self.close_connection = True

    def log_message(self, format: str, *args: object) -> None:
        """Requests are not worth a line each."""


def site_folder() -> Path:
    """The site that the wheel carries, or that `build.py` wrote in a checkout."""
    for folder in _PACKAGE / "site", _PACKAGE.parent.parent / "dist":
        if (folder / "index.html").exists():
            return folder
    raise InputError("The site is not built. In the checkout, run: python build.py serve")


def make_server(folder: Path, port: int) -> ThreadingHTTPServer:
    """A server for `folder`. Port 0 takes any free port."""
    try:
        return ThreadingHTTPServer(("127.0.0.1", port), partial(SiteHandler, directory=str(folder)))
    except (OSError, OverflowError) as error:
        raise InputError(f"Port {port} cannot be used ({error}). Try another --port.") from error
