from tests.conftest import ROOT

from .public_interface import promises


def test_every_released_name_argument_and_flag_still_stands():
    released = (ROOT / "tests/stored/public-interface.txt").read_text().splitlines()
    assert len(released) > 200 and sorted(set(released) - set(promises())) == []
