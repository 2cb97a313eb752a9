import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edgewise.base.diagnostics import InputError
from edgewise.base.progress import Dropped, listening
from edgewise.learning import tagger
from edgewise.learning.vectors import Vectors


def word(tokens, i):
    return ["bias", ("word", tokens[i])]


def last_tag(tokens, i, tags):
    return [("after", tags[-1] if tags else None, tokens[i])]


@given(st.lists(st.integers(-(2**29), 2**29) | st.integers(-3, 3), min_size=1), st.integers(0, 3))
def test_packed_vectors_behave_like_lists(entries, margin):
    vectors = Vectors(len(entries))
    packed = sum(entry * vectors.unit(i) for i, entry in enumerate(entries))
    assert vectors.unpack(packed) == entries
    for i, entry in enumerate(entries):
        others = entries[:i] + entries[i + 1 :]
        assert vectors.leads(packed, i, margin) == all(entry > x + margin for x in others)


def test_it_learns_hundreds_of_tags():
    sentences = [([f"w{i}"], [f"T{i}"]) for i in range(300)] * 2
    trained = tagger.train(sentences, word, calibrate=False)
    assert all(trained.tag(tokens) == gold for tokens, gold in sentences)


def test_history_lets_a_tag_depend_on_the_one_before():
    trained = tagger.train([(["x"] * 4, ["A", "B", "A", "B"])] * 30, word, last_tag)
    assert trained.tag(["x"] * 7) == [*"ABABABA"]


def noisy_sentences():
    draw = random.Random(1).random
    return [(["sure", "unsure"], ["A", "B" if draw() < 0.75 else "C"]) for _ in range(1000)]


def test_ranks_are_probabilities_that_follow_the_data():
    trained = tagger.train(noisy_sentences(), word)
    sure, unsure = trained.rank(["sure", "unsure"])
    assert [tag for tag, _ in unsure] == ["B", "C", "A"]
    assert sum(p for _, p in unsure) == pytest.approx(1)
    assert sure[0][1] > unsure[0][1]
    assert trained.rank(["unsure"], beta=1) == [unsure[:1]]


def test_the_seed_decides_the_weights():
    first, again, other = (tagger.train(noisy_sentences()[:99], word, seed=s) for s in (1, 1, 2))
    assert first.weights == again.weights != other.weights


def test_training_can_be_dropped():
    def drop(*_):
        raise Dropped

    with listening(drop), pytest.raises(Dropped):
        tagger.train(noisy_sentences(), word)


def test_hopeless_data_is_refused(monkeypatch):
    with pytest.raises(InputError, match="nothing to learn"):
        tagger.train([([], [])], word)
    with pytest.raises(InputError, match="2,001 different tags"):
        tagger.train([(["w"], [str(i)]) for i in range(2001)], word)
    monkeypatch.setattr(tagger, "MAX_MODEL_BYTES", 10)
    with pytest.raises(InputError, match="outgrown"):
        tagger.train(noisy_sentences(), word)
