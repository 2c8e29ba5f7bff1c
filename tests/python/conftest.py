"""The tests import the package from a wheel of the checkout, as a user would have it."""

import importlib
import sys

import pytest


@pytest.fixture(scope="session")
def wheel(root, execute, tmp_path_factory):
    """Built with this environment's tools, so that ccache and build-python/ spare most of the compiling."""
    folder = tmp_path_factory.mktemp("wheel")
    execute(sys.executable, "-m", "pip", "wheel", "--no-deps", "--no-build-isolation", "-w", folder, root, timeout=3000)
    (file,) = folder.glob("ambuplan-*.whl")
    return file


@pytest.fixture(scope="session")
def package_folder(wheel, execute, tmp_path_factory):
    folder = tmp_path_factory.mktemp("package")
    execute(sys.executable, "-m", "pip", "install", "--no-deps", "--target", folder, wheel)
    return folder


@pytest.fixture(scope="session")
def ambuplan(package_folder):
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(package_folder)
        yield importlib.import_module("ambuplan")
