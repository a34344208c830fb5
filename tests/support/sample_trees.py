"""Made-up fault trees of any size."""

from random import Random


def generated(events, seed=0):
    """A tree of fixed events, in which some gates and events are used twice."""
    random = Random(seed)
    leaves = [
        {
            "id": f"E{n}",
            "title": f"Made-up valve {n} fails to close",
            "probability": 0.001 * (1 + n % 9),
        }
        for n in range(events)
    ]
    gates, used, waiting = [], [], [leaf["id"] for leaf in leaves]
    while waiting[1:]:
        size = random.randint(2, 6)
        inputs, waiting = waiting[:size], waiting[size:]
        again = [random.choice(used[-8:])] if used and random.random() < 0.2 else []
        logic = random.choice([{"kind": "or"}, {"kind": "and"}, {"kind": "atleast", "k": 2}])
        id_ = f"G{len(gates)}"
        gates.append(
            {"id": id_, "title": f"Barrier {id_} is lost", "inputs": inputs + again, **logic}
        )
        used += inputs
        waiting.append(id_)
    return {"top": waiting[0], "gates": gates, "events": leaves}
