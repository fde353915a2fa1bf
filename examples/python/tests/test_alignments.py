import gc
import pathlib

import numpy as np
import pandas as pd
import pytest

import coevo
from coevo import Alignment

ROWS = {"a OS=Vibrio cholerae": "CD-", "b": "DCA"}
STATES = [[1, 2, 20], [2, 1, 0]]


@pytest.mark.parametrize(
    "make",
    [
        lambda: Alignment.from_string(">a OS=Vibrio cholerae\nCD-\n>b\nDCA\n"),
        lambda: Alignment.from_sequences(ROWS),
        lambda: Alignment.from_array(STATES, headers=list(ROWS)),
        lambda: Alignment.from_array(np.asfortranarray(STATES), headers=np.array(list(ROWS))),
        lambda: Alignment.from_array([list(row) for row in ROWS.values()], headers=list(ROWS)),
    ],
)
def test_strings_and_arrays_give_the_same_alignment(make):
    alignment = make()
    assert (alignment.name, alignment.shape, len(alignment)) == ("family", (2, 3), 2)
    assert alignment.states().tolist() == STATES
    assert alignment.sequences() == list(ROWS.values())
    assert alignment.rows()["id"].tolist() == ["a", "b"]
    assert alignment.rows()["species"][0] == "Vibrio cholerae"
    assert alignment.columns()["letter"].tolist() == ["C", "D", ""]


@pytest.mark.parametrize("states", [[[256]], [[-1]], [[0.5]], [[]], [1, 2], [["c"]], [["AC"]]])
def test_arrays_that_are_not_states_are_refused(states):
    with pytest.raises(ValueError, match="state"):
        Alignment.from_array(states)


def test_rows_are_not_silently_gained_or_lost():
    with pytest.raises(ValueError, match="a header for each of the 2 rows"):
        Alignment.from_array(STATES, headers=["a"])
    with pytest.raises(ValueError, match="one line"):
        Alignment.from_sequences({"a": "AC\n>b\nAC"})
    with pytest.raises(TypeError, match="from_string"):
        Alignment.from_sequences("ACDE")


def test_family_outlives_the_list_that_it_came_in():
    family = coevo.read_families(pathlib.Path("families"))[3]
    gc.collect()
    assert family.sequences() == Alignment.read("families/P4.fasta").sequences()


def test_tables_have_integers_reals_and_text(families):
    table = coevo.info("families")
    assert table["family"].tolist() == ["P1", "P2", "P3", "P4"]
    assert table["sequences"].dtype == np.int64 and table["paralogs_mean"].dtype == np.float64
    assert pd.DataFrame(families[0].describe()).equals(pd.DataFrame(table).head(1))
    gapped = Alignment.from_sequences(["A-C", "ADC"]).columns()["residue"]
    np.testing.assert_array_equal(gapped, [1, np.nan, 2])


def test_matching_equals_the_programs(families, tmp_path):
    matching = coevo.match([families[0], "families/P2.fasta"])
    assert (matching.rule, len(matching)) == ("unique", 300)
    assert matching.pairs()["id_b"].tolist() == pd.read_table("pairs.tsv")["id_b"].tolist()
    assert matching.summary()["matched"].tolist() == [300, 300]
    assert matching.to_string() == pathlib.Path("joined.fasta").read_text()
    joined = matching.join()
    assert (joined.families, joined.first_columns) == (["P1", "P2"], [0, 24])
    second = families[1].states()[matching.row_indices()[:, 1]]
    np.testing.assert_array_equal(joined.extract("P2").states(), second)
    joined.write(tmp_path / "joined.sto.gz")
    assert Alignment.read(tmp_path / "joined.sto.gz").sequences() == joined.sequences()


def test_species_and_known_pairs_come_from_rows_and_frames():
    first = Alignment.from_sequences({"a1": "AC", "a2": "DE"}, "A")
    second = Alignment.from_sequences({"b1": "FG", "b2": "HI"}, "B")
    first.set_species([("a1", 'one, "quoted"'), ("a2", "two")])
    second.set_species(pd.DataFrame({"id": ["b2", "b1"], "species": ['one, "quoted"', "two"]}))
    assert first.rows()["species"].tolist() == ['one, "quoted"', "two"]
    assert coevo.match([first, second]).join().sequences() == ["ACHI", "DEFG"]
    with pytest.raises(coevo.Error):
        first.set_known_pairs({"id_a": ["a1"]})


def test_filter_follows_its_keywords():
    alignment = Alignment.from_sequences(["AC-", "DE-", "FGH"])
    assert alignment.filter(max_column_gaps=0.5).sequences() == ["AC", "DE", "FG"]
