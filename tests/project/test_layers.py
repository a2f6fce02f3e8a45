"""Imports point down only, and only a family knows its own name."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import pytest

import cubic_tui
from cubic_tui.engine.families import FAMILIES

PACKAGE = Path(cubic_tui.__file__).parent
LAYERS = ["engine", "text", "formats", "worker", "lessons", "playback", "widgets", "explorer"]
SCREENS = {"widgets", "explorer"}


def nodes_in(layer):
    for path in (PACKAGE / layer).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            yield path, node


def imports_of(layer):
    for path, node in nodes_in(layer):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            package = ".".join(path.parent.relative_to(PACKAGE.parent).parts)
            yield resolve_name("." * node.level + (node.module or ""), package)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_down(layer):
    imported = set(imports_of(layer))
    ours = {name.split(".")[1] for name in imported if name.startswith("cubic_tui.")}
    assert "engine" in ours
    assert ours <= set(LAYERS[: LAYERS.index(layer) + 1])
    assert layer in SCREENS or not {name.split(".")[0] for name in imported} & {"textual", "rich"}


@pytest.mark.parametrize("layer", [*LAYERS[1:], "commands"])
def test_nothing_above_the_engine_names_a_family(layer):
    texts = {node.value for _, node in nodes_in(layer) if isinstance(node, ast.Constant)}
    parts = {part for name in imports_of(layer) for part in name.split(".")}
    assert not (texts | parts) & {*FAMILIES, "binary"}
