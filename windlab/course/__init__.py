"""This course's own content. Lessons reach it through the names in `windlab.teaching`."""
