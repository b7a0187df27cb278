"""Print, as JSON, all that users can rely on in whichever windlab is first on the path."""

import argparse
import dataclasses
import importlib
import inspect
import json
import re
from pathlib import Path

import windlab
from windlab.cli import _parser

PACKAGE = Path(windlab.__file__).parent


def parameters(member):
    """Each parameter's name, its kind, and its default if that is a plain value."""
    try:
        found = inspect.signature(member).parameters.values()
    except (TypeError, ValueError):
        return None
    plain = (int, float, str, tuple, type(None))
    return [
        [
            each.name,
            each.kind.name,
            "required"
            if each.default is each.empty
            else repr(each.default) * isinstance(each.default, plain),
        ]
        for each in found
    ]


def public_names():
    """From "module:name.member" to its parameters, for every path without an underscore."""
    names = {}
    for path in sorted(PACKAGE.rglob("*.py")):
        parts = path.relative_to(PACKAGE.parent).with_suffix("").parts
        module = ".".join(parts).removesuffix(".__init__")
        if "._" in module:
            continue
        loaded = importlib.import_module(module)
        text = path.read_text(encoding="utf-8")
        defined = re.findall(r"(?m)^(?:def|class) ([a-zA-Z]\w*)", text)
        for constants in re.findall(r"(?m)^([A-Z][\w, ]*?)(?::.*)? = ", text):
            defined += constants.split(", ")
        names[f"{module}:"] = None
        for name in {*defined, *getattr(loaded, "__all__", [])}:
            member = getattr(loaded, name)
            names[f"{module}:{name}"] = parameters(member)
            if inspect.isclass(member):
                fields = dataclasses.fields(member) if dataclasses.is_dataclass(member) else []
                for inner in {*vars(member), *(field.name for field in fields)}:
                    if not inner.startswith("_"):
                        names[f"{module}:{name}.{inner}"] = parameters(getattr(member, inner, None))
    return names


def flags():
    (commands,) = (a for a in _parser()._actions if isinstance(a, argparse._SubParsersAction))
    return [
        f"{name} {flag}"
        for name, command in commands.choices.items()
        for action in command._actions
        for flag in action.option_strings or [action.dest]
    ]


if __name__ == "__main__":
    from windlab.teaching._answers import LESSONS, answers  # where the release kept them

    exercises = {key: each.answer for lesson in LESSONS for key, each in answers(lesson).items()}
    surface = {"names": public_names(), "flags": flags(), "exercises": exercises}
    print(json.dumps({"package": str(PACKAGE), **surface}))
