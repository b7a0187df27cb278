"""Read a project from TOML."""

from windlab.files._opening import File, name_of, naming, read_toml
from windlab.files._project_keys import project_from
from windlab.project import Project


def read_project(file: File, *, encoding: str | None = None) -> Project:
    """Read a file whose keys are the fields of `Project`, with ``[loan]`` for those of `Loan`.

    ``[sizing]`` holds the arguments of `Project.sized_for_dscr`.
    """
    with naming(name_of(file)):
        document = read_toml(file, encoding)
        if isinstance(document.get("project"), dict):  # the fields may stand under [project]
            fields = document.pop("project")
            if twice := fields.keys() & document.keys():
                raise ValueError(f"{', '.join(sorted(twice))} is given twice")
            document |= fields
        return project_from(document)
