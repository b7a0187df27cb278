from windlab.workbook import write_workbook  # noqa: F401 (its released path)
