"""Hatchling's build hook: the wheel carries the built site, as edgewise/site."""

import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from tools import setup, site


class SiteHook(BuildHookInterface):  # type: ignore[type-arg]
    def dependencies(self) -> list[str]:
        return [] if setup.system_node() else [setup.NODE_WHEEL]

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        built = site.build(setup.DIST)
        if version == "editable":  # It serves dist/ from the checkout.
            return
        # Only the site's own files: people also write wheels to dist/.
        for name in site.contents(built):
            build_data["force_include"][str(built / name)] = f"edgewise/site/{name}"
