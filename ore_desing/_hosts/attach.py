"""Put methods on the hosts' classes, and take them off again."""

from __future__ import annotations

import ctypes
import gc
import sys
from collections.abc import Callable, Mapping, Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any, cast

from sage.rings.polynomial.ore_polynomial_element import OrePolynomial
from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing

from .ore_algebra import is_ore_algebra_operator

Methods = Mapping[str, Callable[..., Any]]

#: What stood under each name that we set, or ``None``.
_replaced: dict[tuple[type, str], Any] = {}


def attach(operator_methods: Methods, algebra_methods: Methods) -> None:
    """Set the methods on Sage's classes now, and on ore_algebra's as soon as it is imported."""

    def attach_to_ore_algebra() -> None:
        _set_all(import_module("ore_algebra.ore_operator").OreOperator, operator_methods)
        _set_all(import_module("ore_algebra.ore_algebra").OreAlgebra_generic, algebra_methods)
        _set_all(_class_with_own_method(), {"desingularize": operator_methods["desingularize"]})

    detach()
    _set_all(OrePolynomial, operator_methods)
    _set_all(OrePolynomialRing, algebra_methods)
    if sys.modules.get("ore_algebra"):
        attach_to_ore_algebra()
    else:
        sys.meta_path.insert(0, _AfterImport("ore_algebra", attach_to_ore_algebra))


def detach() -> None:
    """Undo :func:`attach`."""
    sys.meta_path[:] = [finder for finder in sys.meta_path if not isinstance(finder, _AfterImport)]
    while _replaced:
        (cls, name), previous = _replaced.popitem()
        _set(cls, name, previous)


def original_desingularize(operator: object) -> Callable[..., Any] | None:
    """Return ore_algebra's own method for one of its operators, if it has one."""
    if not is_ore_algebra_operator(operator):
        return None
    cls = _class_with_own_method()
    return _replaced.get((cls, "desingularize"), vars(cls)["desingularize"]) if isinstance(operator, cls) else None


def _class_with_own_method() -> type:
    return import_module("ore_algebra.ore_operator_1_1").UnivariateOreOperatorOverUnivariateRing


def _set_all(cls: type, methods: Methods) -> None:
    for name, method in methods.items():
        _replaced.setdefault((cls, name), vars(cls).get(name))
        _set(cls, name, method)


def _set(cls: type, name: str, value: object) -> None:
    """Set an attribute of ``cls``, or delete it if ``value`` is ``None``."""
    if cls is OrePolynomial:
        # An extension type refuses setattr. Going through the category instead would change
        # category() and the pickles of every ring, and would miss the rings that exist already.
        (namespace,) = gc.get_referents(vars(cls))
        if value is None:
            del namespace[name]
        else:
            namespace[name] = value
        ctypes.PYFUNCTYPE(None, ctypes.py_object)(("PyType_Modified", ctypes.pythonapi))(cls)
    elif value is None:
        delattr(cls, name)
    else:
        setattr(cls, name, value)


class _AfterImport(MetaPathFinder):
    """Calls ``action`` once the package ``name`` has been imported, so that we need not pay for importing it."""

    def __init__(self, name: str, action: Callable[[], None]) -> None:
        self._name, self._action = name, action

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name != self._name:
            return None
        others = (f for f in sys.meta_path if not isinstance(f, _AfterImport) and hasattr(f, "find_spec"))
        spec = next(filter(None, (finder.find_spec(name, path, target) for finder in others)), None)
        if spec is not None and hasattr(spec.loader, "exec_module"):
            spec.loader = cast(Loader, _NotifyingLoader(spec.loader, self._finish))
        return spec

    def _finish(self) -> None:
        if self in sys.meta_path:
            sys.meta_path.remove(self)
            self._action()


class _NotifyingLoader:
    """Stands in for ``loader`` in every respect, and calls ``action`` after it has run a module."""

    def __init__(self, loader: Any, action: Callable[[], None]) -> None:
        self._loader, self._action = loader, action

    def __getattr__(self, name: str) -> Any:
        return getattr(vars(self).get("_loader"), name)

    def exec_module(self, module: ModuleType) -> None:
        assert module.__spec__ is not None
        module.__loader__ = module.__spec__.loader = self._loader
        self._loader.exec_module(module)
        self._action()
