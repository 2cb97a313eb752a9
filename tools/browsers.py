"""Finds a browser for the tests, or installs one."""

import os
import shutil
import subprocess
from pathlib import Path

from tools.setup import SetupError, dev_python, run

_CHROMIUM_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
_PLAYWRIGHT_PATH = """
from playwright.sync_api import sync_playwright
with sync_playwright() as playwright:
    print(playwright.chromium.executable_path)
"""


def _find(setting: str, names: tuple[str, ...]) -> str | None:
    if chosen := os.environ.get(setting):
        if found := shutil.which(chosen):
            return found
        raise SetupError(f"{setting} is {chosen}, which is not a program.")
    return next(filter(None, map(shutil.which, names)), None)


def _install_system_package(name: str) -> str | None:
    if not (hasattr(os, "geteuid") and os.geteuid() == 0 and shutil.which("apt-get")):
        return None
    os.environ["DEBIAN_FRONTEND"] = "noninteractive"
    run("apt-get", "update", "-qq", check=False)
    run("apt-get", "install", "-y", "-qq", "--no-install-recommends", name, check=False)
    return shutil.which(name)


def _playwright_chromium(*, install: bool) -> str | None:
    python = dev_python()
    if install:
        run(python, "-m", "playwright", "install", "--no-shell", "chromium", check=False)
    path = subprocess.run([python, "-c", _PLAYWRIGHT_PATH], capture_output=True, text=True).stdout
    return path.strip() if Path(path.strip()).is_file() else None


def chromium() -> str:
    found = (
        _find("EDGEWISE_CHROMIUM", _CHROMIUM_NAMES)
        or _playwright_chromium(install=False)
        or _install_system_package("chromium")
        or _playwright_chromium(install=True)
    )
    if not found:
        raise SetupError(
            "The browser tests need Chromium, and it could not be installed. Install it (on "
            "Debian: sudo apt install chromium), or set EDGEWISE_CHROMIUM to Chrome's full path."
        )
    return found


def headless_shell() -> str:
    """Chromium without its windows and toolbars, in which tests cost less. Or else the whole."""
    name = "chromium-headless-shell"
    return _find("EDGEWISE_CHROMIUM", (name,)) or _install_system_package(name) or chromium()


def firefox() -> str | None:
    """Firefox, for the smoke test, which is skipped without it."""
    names = ("firefox-esr", "firefox")
    return _find("EDGEWISE_FIREFOX", names) or _install_system_package("firefox-esr")
