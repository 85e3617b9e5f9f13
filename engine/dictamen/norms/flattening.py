"""Compiled norms as JSON, and back. Unlike a pickle, reading one calls nothing that it names.

A flat form has a list of `atoms` and a list of `parts`. A part is the position of its shape, then
those of what it holds. Atoms are numbered first, and each part comes after all that it holds.
"""

import sys
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from importlib import import_module
from types import MappingProxyType
from typing import Any

from dictamen.base.document import Json

# The packages whose classes and constants a compiled norm is made of.
PACKAGES = ("base", "expressions", "norms", "reliability")
_OURS = tuple(f"dictamen.{name}." for name in PACKAGES)
_ATOMS = (str, int, float, bool, type(None))
_Maker = Callable[[list[Any]], Any]


def _pairs(held: Sequence[Any]) -> dict[Any, Any]:
    return dict(zip(held[::2], held[1::2], strict=True))


_BUILT_IN: dict[str, _Maker] = {
    "tuple": tuple,
    "list": list,
    "set": set,
    "frozenset": frozenset,
    "dict": _pairs,
    "mappingproxy": lambda held: MappingProxyType(_pairs(held)),
    "Fraction": lambda held: Fraction(*held),
}


def _constants() -> Iterator[tuple[object, tuple[str, ...]]]:
    """Those of our modules, and of their tables. Some hold functions, and some are told by `is`."""
    for module_name, module in list(sys.modules.items()):
        for name, value in vars(module).items() if module_name.startswith(_OURS) else ():
            table = value if isinstance(value, dict) else {}
            named = [(x, (name, key)) for key, x in table.items() if isinstance(key, str)]
            for each, path in ((value, (name,)), *named):
                if type(each).__module__.startswith(_OURS):
                    yield each, ("constant", module_name, *path)


def _contents(value: Any) -> list[Any]:
    if isinstance(value, dict | MappingProxyType):
        return [each for pair in value.items() for each in pair]
    if isinstance(value, Fraction):
        return [value.numerator, value.denominator]
    if isinstance(value, int | float):
        return [float(value) if isinstance(value, float) else int(value)]
    return list(value) if isinstance(value, tuple | list | set | frozenset) else []


def flattened(root: object) -> Json:
    """Raises `TypeError` if it holds anything but plain data and objects of our packages."""
    constants: dict[int, tuple[str, ...]] = {}
    for value, path in _constants():
        # Its own module is imported in any case.
        if id(value) not in constants or path[1] == type(value).__module__:
            constants[id(value)] = path
    atoms: dict[tuple[type, str], tuple[int, Any]] = {}
    shapes: dict[tuple[str, ...], int] = {}
    parts: list[list[int]] = []
    done: dict[int, int] = {}

    def visit(value: object) -> int:
        """The position of an atom, or the complement of a part's."""
        if (kind := type(value)) in _ATOMS:
            return atoms.setdefault((kind, repr(value)), (len(atoms), value))[0]
        if id(value) not in done:
            if shape := constants.get(id(value)):
                held = []
            elif kind.__module__.startswith(_OURS):
                shape = ("object", kind.__module__, kind.__qualname__, *vars(value))
                held = [*vars(value).values(), *_contents(value)]
            elif kind.__name__ in _BUILT_IN:
                shape, held = (kind.__name__,), _contents(value)
            else:
                raise TypeError(kind)
            parts.append([shapes.setdefault(shape, len(shapes)), *map(visit, held)])
            done[id(value)] = -len(parts)
        return done[id(value)]

    visit([root])
    return {
        "shapes": list(shapes),
        "atoms": [value for _, value in atoms.values()],
        "parts": [[n if n >= 0 else len(atoms) + ~n for n in part] for part in parts],
    }


def _maker(kind: str, *path: str) -> _Maker:
    if not path:
        return _BUILT_IN[kind]
    module, name, *keys = path
    found: Any = vars(import_module(module))[name] if module.startswith(_OURS) else None
    if kind == "constant":
        found = found[keys[0]] if keys and isinstance(found, dict) else found
    if not (type(found) if kind == "constant" else found).__module__.startswith(_OURS):
        raise TypeError(path)
    if kind == "constant":
        return lambda held: found
    base: Any = next(x for x in (dict, int, float, object) if issubclass(found, x))

    def make(held: list[Any]) -> Any:
        made = base.__new__(found, *held[len(keys) :] * (base is not dict))
        made.__dict__.update(zip(keys, held, strict=False))
        if base is dict:
            dict.update(made, _pairs(held[len(keys) :]))
        return made

    return make


def restored(flat: Any) -> Any:
    makers, made = [_maker(*shape) for shape in flat["shapes"]], flat["atoms"]
    for shape, *held in flat["parts"]:
        made.append(makers[shape]([made[n] for n in held]))
    return made[-1][0]
