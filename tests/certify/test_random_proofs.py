"""Proofs built from scratch, honest and not, against the page's rules and against brute force."""

from collections import Counter

import pytest

from minpac_certify._rules import cuts
from tests.certify.inventing import judge


@pytest.mark.parametrize(
    ("version", "seeds", "most_kept"),
    [(1, range(800), 10**6), (2, range(800, 1700), 10**6), (2, range(1700, 2000), 0)],
)
def test_the_checker_accepts_just_what_the_page_does_and_it_is_true(
    version, seeds, most_kept, monkeypatch
):
    monkeypatch.setattr(cuts, "_MOST_KEPT", most_kept)
    seen = Counter(name for seed in seeds for name in judge(seed, version))
    reached = {"split", "narrow", "bound", "blocked", "bound-too-weak", "not-blocked", "open-case"}
    reached |= {"round", "lemma", "no-such-cut"} if version == 2 else set()
    assert {name for name in seen if seen[name] >= 3} >= reached
