"""Imports point down only, and only a family knows its own name."""

import ast
import subprocess
import sys
from graphlib import CycleError, TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

import cubic_tui
from cubic_tui.engine.families import FAMILIES, make_settings

PACKAGE = Path(cubic_tui.__file__).parent
LAYERS = [
    "engine",
    "palettes",
    "text",
    "formats",
    "processes",
    "jobs",
    "figures",
    "worker",
    "lessons",
]
LAYERS += ["playback", "widgets", "explorer", "page"]
ENGINE = [
    *(
        "errors",
        "study_views",
        "arithmetic",
        "notation",
        "sampling",
        "rings",
        "conditions",
        "description",
        "pictures",
    ),
    *("statistics", "family", "settings", "fields", "binary", "bell", *FAMILIES, "families"),
]
SCREENS = {"widgets", "explorer", "page"}
SOURCES = {
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts): path.read_text("utf-8")
    for path in PACKAGE.rglob("*.py")
}


def imports_of(module, sources=SOURCES):
    """All of them: those inside functions and those for type checkers too."""
    for node in ast.walk(ast.parse(sources[module])):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), module.rpartition(".")[0])
            names = (f"{base}.{alias.name}" for alias in node.names)
            yield from (name if name in sources else base for name in names)


def modules_in(package):
    return [name for name in SOURCES if f"{name}.".startswith(f"cubic_tui.{package}.")]


def imported_by(package):
    return {name for module in modules_in(package) for name in imports_of(module)}


def parts_below(prefix, names):
    return {name.removeprefix(prefix).split(".")[0] for name in names if name.startswith(prefix)}


def in_order(sources):
    graph = {module: set(imports_of(module, sources)) for module in sources}
    return list(TopologicalSorter(graph).static_order())


def test_there_is_no_circle_of_imports():
    assert set(SOURCES) <= set(in_order(SOURCES))


@pytest.mark.slow
def test_a_circle_is_found_even_if_only_a_type_checker_sees_it():
    hidden = "if TYPE_CHECKING:\n    from ..sampling.trace import Trace"
    with pytest.raises(CycleError):
        in_order({**SOURCES, "cubic_tui.engine.arithmetic.balls": hidden})


@pytest.mark.slow
@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_down(layer):
    imported = imported_by(layer)
    assert imported
    assert parts_below("cubic_tui.", imported) <= set(LAYERS[: LAYERS.index(layer) + 1])
    assert layer in SCREENS or not parts_below("", imported) & {"textual", "rich"}


def test_they_point_down_within_the_engine_too():
    assert parts_below("cubic_tui.engine.", SOURCES) == {"__init__", *ENGINE}
    for i, part in enumerate(ENGINE):
        allowed = set(ENGINE[: i + 1]) - (set(FAMILIES) - {part} if part in FAMILIES else set())
        assert parts_below("cubic_tui.engine.", imported_by(f"engine.{part}")) <= allowed, part


@pytest.mark.slow
def test_an_import_inside_a_function_says_why():
    for module, source in SOURCES.items():
        functions = (ast.FunctionDef, ast.AsyncFunctionDef)
        for function in (n for n in ast.walk(ast.parse(source)) if isinstance(n, functions)):
            inner = [n for n in ast.walk(function) if isinstance(n, ast.Import | ast.ImportFrom)]
            assert not inner or "start-up" in "".join(
                source.splitlines()[inner[0].lineno - 1 : inner[0].end_lineno]
            ), module


def test_those_imports_do_spare_start_up_time():
    program = "import sys, cubic_tui.commands.arguments; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


@pytest.mark.parametrize("layer", [*LAYERS[1:], "commands"])
def test_nothing_above_the_engine_names_a_family(layer):
    nodes = (node for module in modules_in(layer) for node in ast.walk(ast.parse(SOURCES[module])))
    texts = {node.value for node in nodes if isinstance(node, ast.Constant)}
    parts = {part for name in imported_by(layer) for part in name.split(".")}
    assert not (texts | parts) & {*FAMILIES, "binary", "bell"}


@pytest.mark.parametrize("family", FAMILIES.values(), ids=str)
def test_a_familys_parts_agree_with_what_it_declares(family):
    for signature in family.signatures:
        settings = make_settings(family.name, signature, 10**9)
        charts = settings.survey().report().charts
        assert tuple(dict.fromkeys(chart.topic for chart in charts)) == family.topics
        assert settings.sampler.size == len(family.coefficients)
        assert set(family.experiments) <= {step.name for step in settings.sampler.steps()}


def test_the_engine_starts_no_process_and_sets_no_signal_handler():
    used = parts_below("", imported_by("engine"))
    assert "flint" in used
    assert not used & {"subprocess", "multiprocessing", "signal", "cypari"}
