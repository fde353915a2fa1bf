import pathlib
import pickle

import numpy as np
import pandas as pd
import pytest

import coevo

PAIR = ["families/P1.fasta", "families/P2.fasta"]


def test_scores_equal_the_programs(joined):
    assert coevo.plan_couplings(PAIR)["columns"][0] == 48
    scores = coevo.couplings(PAIR)
    assert scores.to_string() == pathlib.Path("couplings.tsv").read_text()
    assert scores.converged and scores.first_columns == [0, 24] and 0 <= scores.theta < 1
    best = pd.DataFrame(scores.table(scope="between")).iloc[0]
    cell = best.column_a - 1, 24 + best.column_b - 1
    assert scores.matrix()[cell] == best.score == pytest.approx(scores.interaction(top=1))
    assert scores.confidences()[cell] == best.confidence
    weights = scores.row_weights()
    assert len(weights) == len(joined)
    assert weights.sum() == pytest.approx(scores.effective_sequences)


def test_norms_and_scores_follow_from_the_models_couplings(joined):
    scores, model = coevo.couplings(joined, preset="paper"), coevo.fit(joined, preset="paper")
    norms = np.sqrt((model.couplings()[:, :, :20, :20] ** 2).sum(axis=(2, 3)))
    np.testing.assert_allclose(scores.norms(), norms, atol=1e-4)
    np.testing.assert_allclose(model.scores().matrix(), scores.matrix(), atol=1e-4)


def test_verdict_is_the_screens(ranking):
    pairs = pd.DataFrame(ranking.table())
    row = pairs.query("family_a == 'P1' and family_b == 'P2'").iloc[0]
    assert coevo.couplings(PAIR).verdict() == (row.score, row.evidence, row.p_value, row.note)


def test_verdict_is_the_screens_when_paralogs_are_matched_by_coevolution():
    options = {"proteins": 2, "protein_length": 24, "sequences": 300, "paralogs": 2, "sweeps": 20}
    pair = coevo.simulate(**options).families()
    row = coevo.screen(pair, match="coevolution").table()
    wanted = tuple(row[name][0] for name in coevo.Verdict._fields)
    np.testing.assert_equal(tuple(coevo.couplings(pair, match="coevolution").verdict()), wanted)
    unguarded = coevo.match(pair, match="coevolution").join()
    assert coevo.couplings(unguarded).verdict().score != wanted[0]


def test_q_values_are_benjamini_and_hochbergs():
    np.testing.assert_allclose(coevo.q_values([0.04, 0.01, 0.5]), [0.06, 0.03, 0.5])
    np.testing.assert_allclose(coevo.q_values([0.001], total=50), [0.05])


@pytest.fixture
def arrays():
    random = np.random.default_rng(1)
    couplings = random.normal(size=(4, 4, 21, 21)) * np.triu(np.ones((4, 4)), 1)[..., None, None]
    return random.normal(size=(4, 21)), couplings + couplings.transpose(1, 0, 3, 2)


def test_model_from_arrays_has_their_energies(arrays):
    h, couplings = arrays
    model = coevo.Potts.from_arrays(h, couplings, lengths=[1, 3])
    assert (model.families, model.first_columns) == (["1", "2"], [0, 1])
    np.testing.assert_array_equal(model.fields(), h)
    np.testing.assert_array_equal(model.couplings(), couplings)
    np.testing.assert_array_equal(model.pair_couplings(3, 1), couplings[3, 1])
    rows = model.sample(5, sweeps=3)
    x = np.eye(21)[rows.states()]
    terms = np.einsum("nia,ijab,njb->nij", x, couplings, x)
    expected = -np.einsum("nia,ia->n", x, h) - terms.sum(axis=(1, 2)) / 2
    np.testing.assert_allclose(model.energies(rows), expected)
    np.testing.assert_allclose(model.energies(rows, between=("1", 1)), -terms[:, 0].sum(axis=1))


def test_arrays_of_another_layout_are_refused(arrays):
    h, couplings = arrays
    with pytest.raises(ValueError, match="fields must have the shape"):
        coevo.Potts.from_arrays(h.T, couplings)
    with pytest.raises(ValueError, match="transpose"):
        coevo.Potts.from_arrays(h, np.random.default_rng(2).normal(size=couplings.shape))


def test_substitution_effect_is_a_difference_of_energies(arrays):
    model = coevo.Potts.from_arrays(*arrays, lengths=[2, 2])
    model.set_gauge("zero-sum")
    effects = model.substitution_effects("WKL-")
    rows, at = coevo.Alignment.from_sequences(["WKL-", "WEL-"]), (1, coevo.ALPHABET.index("E"))
    assert effects.whole[at] == pytest.approx(-np.diff(model.energies(rows))[0])
    assert effects.interface[at] == pytest.approx(-np.diff(model.energies(rows, (0, 1)))[0])


def test_mutations_equal_the_programs():
    found, expected = pd.DataFrame(coevo.mutations(PAIR)), pd.read_table("mutations.tsv")
    pd.testing.assert_frame_equal(found, expected, atol=1e-6)


def test_masked_model_survives_a_file_and_a_pickle(families, tmp_path):
    allowed = np.eye(24, k=1) + np.eye(24, k=-1)
    model = coevo.fit(families[0], allowed)
    np.testing.assert_array_equal(model.couplings().any(axis=(2, 3)), allowed)
    model.write(tmp_path / "model.gz")
    for copy in coevo.Potts.read(tmp_path / "model.gz"), pickle.loads(pickle.dumps(model)):
        np.testing.assert_array_equal(copy.couplings(), model.couplings())
