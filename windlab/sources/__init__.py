"""The published sources: one module each, with its inputs (``CASE``) and its own model."""
