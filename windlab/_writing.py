"""Write a file whole or not at all."""

import contextlib
import os
import shutil
import uuid
from pathlib import Path


def write_file(path: str | Path, content: bytes, *, overwrite: bool = False) -> None:
    path = Path(path)
    taken = FileExistsError(f"{path} already exists. Choose another name, or give --overwrite")
    if os.path.lexists(path) and not overwrite:
        raise taken
    if not path.parent.is_dir():
        raise FileNotFoundError(f"cannot write {path}: there is no folder {path.parent}")
    if path.is_dir():
        raise IsADirectoryError(f"cannot write {path}: it is a folder")
    name, path = str(path), path.resolve()
    draft = path.with_name(f".windlab-{uuid.uuid4().hex}")
    try:
        draft.write_bytes(content)
        if path.exists():
            if not overwrite:
                raise taken
            shutil.copymode(path, draft)
        draft.replace(path)
    except OSError as error:
        if not error.strerror:
            raise
        hint = ". Is it open in another program?" * isinstance(error, PermissionError)
        raise type(error)(error.errno, f"cannot be written: {error.strerror}{hint}", name) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
