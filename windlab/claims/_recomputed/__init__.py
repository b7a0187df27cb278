"""How each source's numbers are recomputed, in a module named after it.

``RESULTS`` gives each claim's function, which gets the inputs and never the printed value.
``STANDARD_ERRORS`` gives, for a simulated result, that of one study of the source's size.
``ERRATA`` gives, for each faulty formula, its result as printed and then the right one.
"""
