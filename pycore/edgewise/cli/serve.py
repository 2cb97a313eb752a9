"""Serve the playground on this computer, and open it in a browser."""

import sys
import webbrowser
from argparse import ArgumentParser, Namespace
from threading import Thread

from edgewise.base.links import DEFAULT_PORT
from edgewise.cli.output import report
from edgewise.cli.server import make_server, site_folder


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--port", type=int, default=DEFAULT_PORT, help="0 takes any free port")
    parser.add_argument("--no-open", action="store_true", help="do not open a browser")


def run(args: Namespace) -> int:
    with make_server(site_folder(), args.port) as server:
        url = f"http://127.0.0.1:{server.server_port}/"
        report(args, {"url": url}, [f"Edgewise is at {url} (press Ctrl+C to stop)"])
        sys.stdout.flush()
        if not args.no_open:
            Thread(target=webbrowser.open, args=[url], daemon=True).start()
        server.serve_forever()
    return 0
