"""The economics of wind energy projects. Use it as ``import windlab as wl``.

The public names are listed in __init__.pyi. SciPy, pandas and the rest load when first needed.
"""

import lazy_loader as _lazy

__version__ = "0.1.0"

__getattr__, __dir__, __all__ = _lazy.attach_stub(__name__, __file__)
