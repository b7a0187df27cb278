import pytest
from hypothesis import settings

from windlab.cli import main

settings.register_profile("quick", derandomize=True, deadline=None, max_examples=80, database=None)
settings.load_profile("quick")


@pytest.fixture
def windlab(capsys):
    """Run the command, and get its exit status, output and error output."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run
