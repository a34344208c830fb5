from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

from django.db import connection

from elicitation.models import Expert
from elicitation.prepared import prepared


def seats(study, code):
    return Expert.objects.select_related("study").filter(study=study, code=code, excluded=False)


def test_a_query_is_built_once_and_gives_the_present_rows(study, django_assert_num_queries):
    built = []
    quick = prepared(lambda study, code: built.append(1) or seats(study, code))
    with django_assert_num_queries(1):
        [expert] = quick(study.pk, "E2")
        assert (expert.code, expert.study.created_at) == ("E2", study.created_at)
    assert quick(study.pk, code="E1") == list(seats(study.pk, "E1"))
    study.experts.update(excluded=True)
    assert quick(study.pk, "E1") == []
    assert built == [1]


def test_threads_keep_their_own_arguments_and_connections(transactional_db, study):
    quick, codes = prepared(seats), ["E1", "E2"] * 20

    def find(code):
        with closing(connection):
            return quick(study.pk, code)[0].code

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(find, codes)) == codes
