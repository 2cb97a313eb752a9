"""Build, serve, test and benchmark Edgewise. Each command sets up what it needs, in this folder."""

import argparse
import sys
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036 - this is the message for older Pythons
    sys.exit("Edgewise needs Python 3.11 or later.")

from tools import checks, setup, site


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("serve", help="build, then serve on loopback (--port N, --no-open)")
    build = commands.add_parser("build", help="write a folder for any static host")
    build.add_argument("--out", type=Path, default=setup.DIST, help="default: dist")
    test = commands.add_parser("test", help="run linters, type checkers and tests")
    test.add_argument("--only", choices=checks.STAGES, action="append", help="run just this stage")
    commands.add_parser("bench", help="measure speed beside NLTK and Lark (--help lists the rows)")
    args, rest = parser.parse_known_args()
    if rest and args.command not in ("serve", "bench"):
        parser.error(f"unrecognized arguments: {' '.join(rest)}")

    if args.command == "test":
        return checks.run_stages(args.only or list(checks.STAGES))
    if args.command == "build":
        print(f"Built the site in {site.build(args.out.resolve())}")
        return 0
    site.build(setup.DIST)
    if args.command == "serve":
        return setup.run(sys.executable, "-m", "edgewise", "serve", *rest, check=False)
    return setup.run(setup.dev_python(), "-m", "tests.benchmarks.bench", *rest, check=False)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except setup.SetupError as error:
        sys.exit(f"build.py: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
