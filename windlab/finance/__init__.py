"""Finance as pure functions on NumPy arrays.

Rates are fractions. Flows start at year 0, which is not discounted. Time is the last axis, and
every other argument broadcasts.
"""
