"""The rules in book/contributing.md, read off the package's own source."""

import ast
import graphlib
import importlib
from collections import Counter

import pytest
from support import ROOT

import windlab as wl
from windlab import _checks

# A part may import its own line, and the lines above it.
LAYERS = [
    "_types _checks _paths _writing _moved",
    "finance wind market risk",
    "project",
    "sources",
    "files",
    "appraisal _readings assessment claims",
    "workbook",
    "teaching",
    "course",
    "cli __main__",
]
LAYER_OF = {part: k for k, line in enumerate(LAYERS) for part in line.split()}
FORWARDERS = {"windlab.files.workbook", "windlab.teaching.problems"}
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): ast.parse(
        path.read_text(encoding="utf-8")
    )
    for path in sorted((ROOT / "windlab").rglob("*.py"))
}


def imports(module):
    """Each (module, name) that it takes from the package, in functions too, and as `wl.name`."""
    for node in ast.walk(MODULES[module]):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("windlab"):
            for alias in node.names:
                inner = f"{node.module}.{alias.name}"
                yield (inner, "") if inner in MODULES else (node.module, alias.name)
        elif isinstance(node, ast.Attribute) and getattr(node.value, "id", "") in ("wl", "windlab"):
            yield getattr(getattr(wl, node.attr), "__module__", "windlab"), node.attr


def is_private(name):
    return name.startswith("_") and not name.endswith("__")


def test_imports_point_up_the_list():
    for module in MODULES.keys() - FORWARDERS - {"windlab"}:
        for target in {target for target, _ in imports(module)} - {"windlab"}:
            below, above = (LAYER_OF[each.split(".")[1]] for each in (module, target))
            assert above <= below, (module, target)


def test_no_files_import_each_other():
    graph = {module: {target for target, _ in imports(module)} for module in MODULES}
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) == len(MODULES)


def test_forwarders_are_one_line_that_the_package_does_not_use():
    assert [len(MODULES[module].body) for module in FORWARDERS] == [1] * len(FORWARDERS)
    assert not FORWARDERS & {target for module in MODULES for target, _ in imports(module)}


@pytest.mark.parametrize("module", MODULES)
def test_no_module_uses_anothers_underscore_names(module):
    assert not [name for _, name in imports(module) if is_private(name)]
    nodes = list(ast.walk(MODULES[module]))
    defined = {getattr(node, "name", None) or getattr(node, "id", None) for node in nodes}
    defined |= {"_replace", "_asdict"}  # a named tuple's
    borrowed = {
        node.attr
        for node in nodes
        if isinstance(node, ast.Attribute)
        and is_private(node.attr)
        and getattr(node.value, "id", "") != "self"
    }
    assert borrowed <= defined
    importlib.import_module(module)


@pytest.mark.parametrize(
    "call",
    [
        (wl.npv, 0.1, [-1, 2]),
        (wl.irr, [-1, 2]),
        (wl.mirr, [-1, 2], 0.1, 0.1),
        (wl.lcoe, 0.1, [1, 2], [0, 1]),
        (wl.simple_lcoe, 0.1, 20, 1, 1, 1),
        (wl.life_cycle_cost, 0.1, 9, [0, 1], [0, 1], 1),
        (wl.discounted_payback, 0.1, [-1, 2]),
        (wl.required_revenue, 0.1, [1, 2]),
        (wl.fixed_charge_rate, 0.06, 0.02, 20, 0.2, [1], 0),
    ],
    ids=lambda call: call[0].__name__,
)
def test_each_argument_is_checked_once(call, monkeypatch):
    checked, floats = Counter(), _checks.floats
    monkeypatch.setattr(_checks, "floats", lambda *a: checked.update(a[:1]) or floats(*a))
    call[0](*call[1:])
    assert list(checked.values()) == [1] * len(call[1:])
