"""No measure, and no further measure, raises any HEP."""

from hypothesis import given
from hypothesis import strategies as st

from methods.cream.model import CONDITIONS, FAILURES
from methods.tree import RULES
from tests.methods.risk.studies import epc, heart_task, judged, measure
from tests.methods.studies import decided, document, slim

LEAVES, EPCS, TYPES = "123", ["EPC1", "EPC2", "EPC15"], st.sampled_from("ABCDEFGHM")
RATING = st.floats(1.01, 9)
LEVELS = {id_: st.sampled_from([e.id for e in each.levels]) for id_, each in CONDITIONS.items()}


@st.composite
def heart_case(draw, tasks):
    shares = st.dictionaries(st.sampled_from(EPCS), st.floats(0, 1))
    judgements = [j for leaf in LEAVES for j in heart_task(leaf, draw(TYPES), draw(shares))]
    effects = st.builds(epc, st.sampled_from(EPCS), st.floats(0.001, 1))
    effects |= TYPES.map(lambda to: {"kind": "gtt", "to": to})
    return document("heart", judgements, tasks=tasks), effects


@st.composite
def slim_case(draw, tasks):
    figures = st.fixed_dictionaries({"x": RATING, "y": RATING})
    judgements = [decided("ratings", draw(figures), leaf) for leaf in LEAVES]
    judgements.append(decided("weights", draw(figures), None))
    anchors = [{"sli": 4, "hep": draw(st.floats(0.001, 1))}, {"sli": 9, "hep": 1e-5}]
    effect = {"kind": st.just("rating"), "item": st.sampled_from("xy"), "to": RATING}
    return slim(judgements, tasks=tasks, anchors=anchors), st.fixed_dictionaries(effect)


@st.composite
def cream_case(draw, tasks):
    answers = {
        "failure": st.sampled_from(list(FAILURES)),
        "conditions": st.fixed_dictionaries(LEVELS),
    }
    judgements = [decided(q, draw(a), leaf) for leaf in LEAVES for q, a in answers.items()]
    effects = st.one_of(
        st.fixed_dictionaries({"kind": st.just("condition"), "item": st.just(id_), "to": level})
        for id_, level in LEVELS.items()
    )
    variant = draw(st.sampled_from(["index", "weights"]))
    return document("cream", judgements, tasks=tasks, variant=variant), effects


@st.composite
def studies(draw):
    def rule():
        return dict(
            zip(("structure", "dependency"), draw(st.sampled_from(list(RULES))), strict=True)
        )

    tasks = [{"id": "0"} | rule(), {"id": "P", "parent": "0"} | rule()]
    tasks += [{"id": leaf, "parent": parent} for leaf, parent in zip(LEAVES, "PP0", strict=True)]
    data, effects = draw(heart_case(tasks) | slim_case(tasks) | cream_case(tasks))
    scopes = st.none() | st.lists(st.sampled_from("0P123"), unique=True)
    chosen = draw(st.lists(st.tuples(effects, scopes), min_size=2, max_size=5))
    data["fault_tree"] = {
        "top": "top",
        "gates": [{"id": "top", "kind": "atleast", "k": 2, "inputs": ["E1", "E2", "E3"]}],
        "events": [{"id": f"E{leaf}", "assessment": "a", "task": leaf} for leaf in LEAVES],
    }
    return data, [measure(effect, f"M{n}", scope) for n, (effect, scope) in enumerate(chosen)]


@given(studies(), st.sampled_from(["total", "top-event"]))
def test_no_measure_and_no_further_measure_raises_any_hep(case, figure):
    data, measures = case
    previous = None
    for count in range(len(measures) + 1):
        risk = judged(data | {"risk": {"figure": figure, "measures": measures[:count]}})
        heps = [task.after.probability for task in risk.tasks.values()]
        whole = risk.operation.after.probability
        if previous:
            assert all(new <= old for new, old in zip(heps, previous[0], strict=True))
            assert whole <= previous[1] * (1 + 1e-12)  # a diagram's sums round either way
        assert whole <= risk.operation.before.probability
        assert all(
            m.probability <= risk.operation.before.probability for m in risk.measures.values()
        )
        previous = heps, whole
