"""4-SUM jobs, against enumeration."""
import json
import random
from itertools import combinations, product

import pytest

TOP, BOTTOM = 2**63 - 1, -(2**63)
RANDOM = random.Random(1)

INPUTS = [
    {"numbers": []},
    {"numbers": [0, 1, -3, 9]},  # has solutions if a position may be used twice
    {"numbers": [0] * 9},
    {"numbers": [TOP, TOP, 1, 1, BOTTOM]},  # has one if sums wrap around
    {"numbers": [str(TOP), str(BOTTOM), "-0", "001", TOP - 1]},
    {"numbers": [RANDOM.randint(-30, 30) for _ in range(20)]},
    {"arrays": [[1], [2], [], [-3]]},
    {"arrays": [[BOTTOM, 5], [BOTTOM, 7], [0, TOP], [0, "1"]]},
    {"arrays": [[RANDOM.randint(-9, 9) for _ in range(size)] for size in (3, 12, 7, 9)]},
]


def solutions(numbers=None, arrays=None):
    """The values of each, by its positions."""
    if arrays:
        picks = product(*(enumerate(map(int, array)) for array in arrays))
    else:
        picks = combinations(enumerate(map(int, numbers)), 4)
    return {at: values for at, values in (zip(*pick) for pick in picks) if sum(values) == 0}


def result(daemon, **fields):
    return daemon.result(None, pattern="four-sum", seed=1, **fields)


def refuse(daemon, body, code, *words):
    with daemon.storing_nothing():
        daemon.call("POST", "/v1/jobs", body).refused(code, *words)


@pytest.mark.parametrize("given", INPUTS)
def test_every_task_agrees_with_enumeration(daemon, given):
    truth = solutions(**given)
    assert result(daemon, task="count", **given) == {"count": str(len(truth))}
    answers = [result(daemon, algorithm=name, **given) for name in ("auto", "exact", "sensitive")]
    assert [answer["found"] for answer in answers] == [bool(truth)] * 3
    for algorithm in ("auto", "oracle"):
        answers.append(result(daemon, task="estimate", algorithm=algorithm, epsilon=0.3, **given))
        assert answers[-1]["estimate"] == pytest.approx(len(truth), rel=0.3)
    for witness in filter(None, (answer["witness"] for answer in answers)):
        assert witness["values"] == [str(value) for value in truth[tuple(witness["positions"])]]


def test_many_numbers_are_taken_and_not_echoed(daemon):
    rng = random.Random(2)
    few = [rng.randint(2**62, TOP) for _ in range(2)]
    arrays = [[few[0]], [few[1]], [-few[0]], [rng.randint(BOTTOM, TOP) for _ in range(200_000)]]
    arrays[3][199_990] = -few[1]
    job = daemon.run(None, pattern="four-sum", arrays=[list(map(str, each)) for each in arrays])
    assert job["result"]["witness"]["positions"] == [0, 0, 0, 199_990]
    assert job["request"]["arrays"] == {"lengths": [1, 1, 1, 200_000]}
    job = daemon.run(None, pattern="four-sum", numbers=[1, 2, 3])
    assert job["request"]["numbers"] == {"length": 3} and "graph" not in job["request"]


def test_the_limit_on_numbers_is_exact(daemon):
    most = daemon.get("/v1/info")["limits"]["max_numbers"]
    arrays = [[0] * (most - 3), [0], [0], [0]]
    assert result(daemon, task="count", arrays=arrays) == {"count": str(most - 3)}
    arrays[3].append(0)
    refuse(daemon, {"pattern": "four-sum", "arrays": arrays}, "too_large", str(most))


@pytest.mark.parametrize(
    "value",
    [str(TOP + 1), str(BOTTOM - 1), f'"{TOP + 1}"', "9" * 500, "1.0", "1e3", "null", "true", "[1]"]
    + ["{}", '""', '"-"', '"+1"', '" 1"', '"0x10"', '"1,000"', '"1\\u00002"', '"\u0663"'],
    ids=lambda value: ascii(value[:24]),
)
def test_a_bad_value_is_named_by_its_position(daemon, value):
    for field, array, place in (
        ("numbers", f"[1, 2, {value}, 4]", "numbers[2]"),
        ("arrays", f"[[1], [2, 3], [4, {value}], []]", "arrays[2][1]"),
    ):
        refuse(daemon, f'{{"pattern": "four-sum", "{field}": {array}}}', "invalid_value", place)


@pytest.mark.parametrize(
    "fields, code, word",
    [
        ({}, "invalid_value", "numbers"),
        ({"numbers": [1], "arrays": [[1]] * 4}, "invalid_value", "either"),
        ({"numbers": "1 2 3 4"}, "invalid_value", "an array"),
        ({"numbers": {"length": 4}}, "invalid_value", "an array"),
        ({"arrays": []}, "invalid_value", "four arrays"),
        ({"arrays": [[1]] * 3}, "invalid_value", "four arrays"),
        ({"arrays": [[1]] * 5}, "invalid_value", "four arrays"),
        ({"arrays": [1, 2, 3, 4]}, "invalid_value", "four arrays"),
        ({"numbers": [1], "algorithm": "heavy"}, "invalid_value", "sensitive"),
        ({"numbers": [1], "graph": {"edges": [[1, 2]]}}, "unknown_field", "graph"),
        ({"numbers": [1], "through": 0}, "unknown_field", "through"),
        ({"numbers": [1], "product": "bits"}, "unknown_field", "product"),
        ({"numbers": [1], "pattern": "diamond"}, "unknown_field", "four-sum"),
    ],
)
def test_a_bad_request(daemon, fields, code, word):
    refuse(daemon, {"pattern": "four-sum", **fields}, code, word)


def test_a_long_body_that_is_cut_off_or_misnamed(daemon):
    body = json.dumps({"pattern": "four-sum", "numbers": [10**15] * 100_000}, indent=0)
    refuse(daemon, body[:-9], "bad_request", "line 100003")
    refuse(daemon, body.replace("numbers", "values"), "too_large", "numbers")
    refuse(daemon, body[:-1] + ', "numbers": []}', "too_large")
