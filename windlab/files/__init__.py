"""Reading people's files: a module for each kind, on the table reader in _table."""
