import shutil

import pytest
from support import QUICK, Checkout


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The quick config, built from nothing in a folder with an awkward name. Tests only read it."""
    checkout = Checkout.fresh(tmp_path_factory.mktemp("built") / "it's a dir")
    checkout.run("paper" if shutil.which("latexmk") else "figures", *QUICK)
    return checkout


@pytest.fixture
def checkout(built, tmp_path):
    """A copy of that to change."""
    return built.copy(tmp_path / "it's a copy")
