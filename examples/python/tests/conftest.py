"""The tests compare the package's results with those of the `coevo` program on the PATH."""

import os
import pathlib
import subprocess

import pytest

import coevo

MAKE_FIXTURE = pathlib.Path(__file__).parents[3] / "tests/embedding/make_fixture.sh"


@pytest.fixture(scope="session", autouse=True)
def program_results(tmp_path_factory):
    """Every test runs in a folder of families and of the program's results for them."""
    folder, before = tmp_path_factory.mktemp("fixture"), os.getcwd()
    subprocess.run([MAKE_FIXTURE, folder], check=True)
    os.chdir(folder)
    yield
    os.chdir(before)


@pytest.fixture(scope="session")
def families(program_results):
    return coevo.read_families("families")


@pytest.fixture(scope="session")
def joined(families):
    return coevo.match(families[:2]).join()


@pytest.fixture(scope="session")
def ranking(families):
    return coevo.screen(families)


@pytest.fixture
def long_job(program_results):
    """A call that runs for minutes unless it is cancelled."""
    return lambda **options: coevo.simulate(sequences=100000, sweeps=5000, threads=1, **options)
