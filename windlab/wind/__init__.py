"""From wind to energy, as pure functions on NumPy arrays. Speeds are in m/s; NaN marks a gap."""
