"""The published sources: one module each, with its inputs (``CASE``) and its own model."""

import lazy_loader as _lazy

__getattr__, __dir__, __all__ = _lazy.attach(
    __name__, ["aquila", "castro", "kaldellis", "oliveira", "tizgui"]
)
