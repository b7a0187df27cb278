from windlab.course._problems import write_problems  # noqa: F401 (its released path)
