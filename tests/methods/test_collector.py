import gc

import pytest

from methods.collector import collector_paused


def test_the_pause_ends_on_an_error():
    with pytest.raises(ZeroDivisionError), collector_paused():
        raise ZeroDivisionError
    assert gc.isenabled()


def test_only_the_pause_that_began_it_ends_it():
    with collector_paused():
        with collector_paused():
            pass
        assert not gc.isenabled()
    assert gc.isenabled()
