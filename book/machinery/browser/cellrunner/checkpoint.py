"""A page's names and settings at one moment, from which any number of runs can start.

The names are pickled, so each run gets objects of its own. Whatever cannot be copied exactly
is refused, and the run then starts from an earlier checkpoint.
"""

import io
import marshal
import pickle
import sys
from importlib import import_module
from types import FunctionType, ModuleType
from typing import Any

import numpy as np

from .settings import Settings

FUNCTION_PARTS = ["__defaults__", "__kwdefaults__", "__dict__", "__annotations__", "__doc__"]


class Checkpoint:
    """``store`` holds each array once for all checkpoints, since a phone has little room."""

    def __init__(self, names: dict[str, Any], store: dict[bytes, bytes]) -> None:
        own = dict(names)
        own.pop("__builtins__", None)  # Python puts them back
        file = io.BytesIO()
        buffers: list[pickle.PickleBuffer] = []
        _Pickler(file, protocol=5, buffer_callback=buffers.append).dump(own)
        self.pickled = file.getvalue()
        self.arrays = []
        for buffer in buffers:
            numbers = bytes(buffer.raw())
            self.arrays.append(store.setdefault(numbers, numbers))
        self.settings = Settings()

    def restore(self) -> dict[str, Any]:
        """The names of a new module __main__."""
        self.settings.restore()
        sys.modules["__main__"] = ModuleType("__main__")
        names = vars(sys.modules["__main__"])
        copies = [bytearray(numbers) for numbers in self.arrays]
        names.update(pickle.loads(self.pickled, buffers=copies))
        return names


class _Pickler(pickle.Pickler):
    """Teaches pickle about modules, the page's own functions, and views of arrays."""

    def reducer_override(self, thing: Any) -> Any:
        if isinstance(thing, ModuleType):
            return import_module, (thing.__name__,)
        if type(thing) is np.ndarray and type(thing.base) is np.ndarray:
            return _view, _describe_view(thing, thing.base)
        if getattr(thing, "__module__", None) != "__main__":
            return NotImplemented  # pickle's usual way
        if not isinstance(thing, FunctionType) or thing.__closure__:
            raise pickle.PicklingError(f"{thing!r} cannot be copied")
        parts = {part: getattr(thing, part) for part in FUNCTION_PARTS}
        return _function, (marshal.dumps(thing.__code__),), (None, parts)  # pickle sets these


def _function(code: bytes) -> FunctionType:
    """A function that looks its names up in the new __main__."""
    return FunctionType(marshal.loads(code), vars(sys.modules["__main__"]))


def _describe_view(view: Any, base: Any) -> tuple[Any, ...]:
    if not base.flags.forc or base.dtype.hasobject:
        raise pickle.PicklingError("this view of an array cannot be copied")
    offset = view.ctypes.data - base.ctypes.data
    return base, view.shape, view.dtype, offset, view.strides, view.flags.writeable


def _view(base: Any, shape: Any, dtype: Any, offset: int, strides: Any, writeable: bool) -> Any:
    """An array that shares its numbers with ``base``, as the original did."""
    view: Any = np.ndarray(shape, dtype, base, offset, strides)
    view.flags.writeable = writeable and base.flags.writeable
    return view
