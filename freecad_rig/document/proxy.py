"""The base of every proxy, in the document and in the GUI."""


class Proxy:
    """Stores nothing: all data is in properties. FreeCAD's versions call different ones of these four."""

    def dumps(self) -> None:
        return None

    def loads(self, state: object) -> None:
        return None

    def __getstate__(self) -> None:
        return None

    def __setstate__(self, state: object) -> None:
        return None
