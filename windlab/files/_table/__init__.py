"""The one reader of tables: their rows, their layout, and each kind of column."""
