"""Means and variances."""

import pytest
from sage.rings.rational_field import QQ
from support import group


def test_known_moments_of_permutations():
    n = 12
    counts = group(f"1,{n}").distribution("des", "maj")
    assert (counts.mean("des"), counts.variance(0)) == (QQ(n - 1) / 2, QQ(n + 1) / 12)
    assert counts.mean(1) == QQ(n * (n - 1)) / 4 and counts.mean(1).parent() is QQ
    assert counts.variance("maj") == QQ(n * (n - 1) * (2 * n + 5)) / 72


def test_a_function_with_truth_values_or_fractions():
    assert group("B2").distribution(lambda pi: pi.is_one()).mean() == QQ(1) / 8
    assert group("B1").distribution(lambda pi: pi.sor() / 3).variance() == QQ(1) / 36


@pytest.mark.parametrize(
    ("which", "cause"),
    [
        (None, "say which"),
        ("maj", "say which"),
        (2, "no position 2"),
        ("Cyc", "needs numbers"),
        (0.5, "integer"),
    ],
)
def test_refusals(which, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        group("B2").distribution("sor", "Cyc").mean(which)


def test_the_mean_of_nothing():
    with pytest.raises(ValueError, match="empty"):
        group("B2").restricted([1, 1]).distribution("sor").variance()
