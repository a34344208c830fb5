import pytest

from tests.methods.studies import assessed, decided, refusal, slim, warnings

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

EXTREMES = [{"extreme": "lowest", "hep": 0.1}, {"extreme": "highest", "hep": 0.001}]
AT_TASKS = [{"task": "1", "hep": 0.1}, {"task": "2", "hep": 0.001}]


def at(*points):
    return [{"sli": sli, "hep": hep} for sli, hep in points]


def study(anchors, *slis):
    tasks = [str(n + 1) for n in range(len(slis))]
    given = [decided("sli", sli, task) for task, sli in zip(tasks, slis, strict=True) if sli]
    return slim([decided("weights", {"x": 1, "y": 1}, None), *given], tasks=tasks, anchors=anchors)


@pytest.mark.parametrize("anchors", [EXTREMES, AT_TASKS, at((3, 0.1), (7, 0.001))])
def test_anchors_can_lie_at_extremes_tasks_or_slis(anchors):
    result = assessed(study(anchors, 3, 7, 5))
    assert (result.a, result.b, result.tasks["3"].hep) == pytest.approx((-0.5, 0.5, 0.01))
    assert not result.warnings + result.tasks["1"].warnings


def test_more_anchors_are_fitted_by_least_squares():
    result = assessed(study(at((1, 1e-1), (2, 1e-3), (3, 1e-3)), 2))
    assert (result.a, result.b) == pytest.approx((-1, -1 / 3))


@pytest.mark.parametrize(
    ("anchors", "cause"),
    [
        (at((3, 0.1)), "two or more"),
        (at((3, 0.1), (3, 0.01)), "same SLI"),
        ([{"task": "1", "hep": 0.1}, {"task": "1", "hep": 0.2}], "same SLI"),
        (at((3, 0.01), (7, 0.1)), "lower HEP at a higher SLI"),
        ([anchor | {"hep": 0.1} for anchor in AT_TASKS], "lower HEP at a higher SLI"),
        ([EXTREMES[0], EXTREMES[1] | {"hep": 0.5}], "lower HEP at a higher SLI"),
        ([AT_TASKS[0], {"task": "9", "hep": 0.5}], 'no task "9"'),
        ([AT_TASKS[0], AT_TASKS[1] | {"sli": 4}], "anchor number 2: needs exactly one"),
        (at((3, 0.1), (7, 0)), "field hep: must be above 0"),
    ],
)
def test_faults_of_the_anchors_alone_are_refused(anchors, cause):
    assert cause in refusal(study(anchors, 3, 7))


@pytest.mark.parametrize(
    ("anchors", "slis", "reason"),
    [
        ([], (3, 7), "no anchors"),
        (AT_TASKS, (7, 3), "lower HEP at a higher SLI"),
        (AT_TASKS, (3, None), "Complete 2"),
        (EXTREMES, (4, 4), "same SLI"),
        (EXTREMES, (None, None), "cannot be placed"),
    ],
)
def test_faults_that_depend_on_answers_give_no_hep_and_the_reason(anchors, slis, reason):
    result = assessed(study(anchors, *slis))
    assert result.a is result.tasks["1"].hep is None
    assert result.tasks["1"].sli == slis[0]
    assert result.tasks["1"].warnings
    assert reason in warnings(result)


def test_extremes_are_provisional_while_a_task_lacks_its_sli():
    result = assessed(study(EXTREMES, 3, 7, None))
    assert result.tasks["1"].hep == pytest.approx(0.1)
    assert "provisional" in warnings(result)


def test_a_task_outside_the_anchors_is_flagged_however_steep_the_line():
    tasks = assessed(study(at((5, 0.1), (5.000001, 1e-5)), 1, 9)).tasks
    assert (tasks["1"].hep, tasks["2"].hep) == (1, 0)
    assert all("extrapolated" in warnings(task) for task in tasks.values())
