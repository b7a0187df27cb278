"""How each source's numbers are recomputed, in a module named after it.

``RESULTS`` gives each claim's function, which gets the inputs and never the printed value.
``ERRATA`` gives, for each faulty formula, its result as printed and then the right one.
"""
