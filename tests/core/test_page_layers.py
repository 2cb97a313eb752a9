"""The page's imports run one way, between folders and between files. Those of types count too."""

import os
import re
from pathlib import Path

from edgewise.base.graphs import components
from tests.support import ROOT

SOURCE = ROOT / "web/src"
# Lowest first. A folder imports only from itself and from those before it.
LAYERS = [
    *["engine", "export", "state", "ui", "stage", "figures", "editor", "sandbox"],
    *["parse", "treebank", "chunk", "homework"],
    *["learn", "library", "offline", "slides", "shell"],
]


def module(path):
    """The name of a file, or of an import's target, such as "parse/chart" for its index.ts."""
    name = Path(os.path.relpath(path, SOURCE)).as_posix()
    return re.sub(r"(/index)?(\.tsx?)?$", "", name)


def imports():
    """Each module, with those that it imports."""
    return {
        module(file): [
            module(file.parent / target)
            for target in re.findall(r'(?:from |import\(?) ?"(\.[^"]*)"', file.read_text("utf-8"))
        ]
        for file in SOURCE.glob("*/**/*.ts*")
    }


def test_no_folder_imports_from_a_higher_one():
    def layer(name):
        return LAYERS.index(name.partition("/")[0])

    assert sorted(LAYERS) == sorted(folder.name for folder in SOURCE.iterdir() if folder.is_dir())
    upward = [
        f"{name} imports {target}"
        for name, targets in imports().items()
        for target in targets
        if layer(target) > layer(name)
    ]
    assert upward == []


def test_no_files_import_each_other_in_a_circle():
    graph = imports()
    groups = map(sorted, components(graph, lambda name: graph.get(name, ())))
    assert [group for group in groups if len(group) > 1] == []


def test_no_two_features_import_each_other():
    """A feature is a folder inside one of the layers, such as parse/tables."""
    features = {module(folder) for folder in SOURCE.glob("*/*") if folder.is_dir()}
    graph = {feature: set() for feature in features}
    for name, targets in imports().items():
        own, *used = ("/".join(it.split("/")[:2]) for it in (name, *targets))
        graph.get(own, set()).update(features.intersection(used))
    assert [sorted(group) for group in components(graph, graph.get) if len(group) > 1] == []
