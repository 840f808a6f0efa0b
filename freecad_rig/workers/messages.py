"""What passes between a worker and its parent, which may have different versions of Python and of numpy."""

from __future__ import annotations

import io
import pickle
import sys
from pathlib import Path, PurePath
from typing import IO, Any

READY = b"FreeCAD Rig is ready\n"  # all before this line is FreeCAD's own output
CALL, RETURNED, REFUSED, STDOUT, STDERR = "call", "returned", "refused", "stdout", "stderr"
_PROTOCOL = 4


def send(stream: IO[bytes], kind: str, content: Any) -> None:
    stream.write(pickle.dumps((kind, packed(content)), _PROTOCOL))
    stream.flush()


def receive(stream: IO[bytes]) -> tuple[str, Any]:
    """Raises EOFError where the other side has gone."""
    try:
        kind, content = pickle.load(stream)
    except Exception:  # a dying process leaves half a message, or its last words
        raise EOFError from None
    return kind, pickle.loads(content)


def packed(content: Any) -> bytes:
    data = io.BytesIO()
    _Portable(data, _PROTOCOL).dump(content)
    return data.getvalue()


class _Portable(pickle.Pickler):
    """Paths and arrays name private modules in their own pickles, and those move between versions."""

    def reducer_override(self, item: Any) -> Any:
        if isinstance(item, PurePath):
            return _path, (str(item),)
        numpy = sys.modules.get("numpy")
        if numpy and isinstance(item, numpy.generic):
            return type(item.item()), (item.item(),)
        if numpy and isinstance(item, numpy.ndarray):
            return _array, (item.tolist(), item.dtype.str, item.shape)
        declaration = sys.modules.get("freecad_rig.core.inputs.declaration")
        if declaration and isinstance(item, declaration.Match):  # its key stands for all the declarations behind it
            return declaration.match, (item.key,)
        return NotImplemented


def _path(text: str) -> Path:
    return Path(text)


def _array(items: Any, kind: str, shape: tuple[int, ...]) -> Any:
    import numpy

    return numpy.array(items, kind).reshape(shape)
