"""The benchmarks on real servers run. Nothing here depends on how long they take."""

import pytest

from benchmarks import experts, pages
from benchmarks.figures import Options
from benchmarks.web.servers import NO_COMPANY, has_company


@pytest.mark.skipif(not has_company(), reason=NO_COMPANY)
def test_every_save_of_the_crowd_is_stored():
    embedded, company, crowd, throughput = experts.figures(Options(tiny=True))
    assert "with their page drawn" in embedded.measured
    assert "with their page drawn" in company.measured
    assert crowd.measured.endswith("0 errors in 8 saves")
    assert not throughput.measured.startswith("0.00")


def test_pages_are_timed_at_first_sight_and_again():
    again, first = pages.figures(Options(tiny=True))
    assert "pages hold" in again.measured
    assert "pages hold" in first.measured
