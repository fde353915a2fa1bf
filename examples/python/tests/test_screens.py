import html
import json
import pathlib
import pickle
import re

import numpy as np
import pandas as pd
import pytest

import coevo


def content(path):
    return pathlib.Path(path).read_text()


def test_screen_equals_the_programs(tmp_path):
    ranking = coevo.screen("families", tmp_path, threads=2)
    assert ranking.to_string() == content("screen/ranking.tsv") == content(tmp_path / "ranking.tsv")
    found, expected = pd.DataFrame(ranking.table()), pd.read_table("screen/ranking.tsv")
    assert list(found) == list(expected) and len(ranking) == 6
    pd.testing.assert_frame_equal(found.iloc[:, :5], expected.iloc[:, :5], atol=1e-6)
    assert len(ranking.table(2)["score"]) == 2 and len(ranking.table(0)["family_a"]) == 0
    assert ranking.contacts(-1)["family_b"][0] == found.family_b.iloc[-1]
    with pytest.raises(IndexError):
        ranking.contacts(6)
    for copy in coevo.Ranking.read(tmp_path), pickle.loads(pickle.dumps(ranking)):
        assert copy.to_string("contacts") == content("screen/contacts.tsv")


def test_files_ending_chooses_the_format(ranking, tmp_path):
    ranking.write(tmp_path / "ranking.json")
    assert len(json.loads(content(tmp_path / "ranking.json"))) == 6
    with pytest.raises(coevo.ArgumentError, match="pdf"):
        ranking.write(tmp_path / "ranking.json", "pdf")
    assert [path.name for path in tmp_path.iterdir()] == ["ranking.json"]


def test_pairs_come_as_rows_frames_or_files(families):
    listed = pd.read_table("interactions.tsv")
    for pairs in "interactions.tsv", listed, list(zip(listed.family_a, listed.family_b)):
        plan = coevo.plan(families, pairs=pairs)
        assert sorted(zip(plan["family_a"], plan["family_b"])) == sorted(
            zip(listed.family_a, listed.family_b)
        )


def test_shards_merge_into_the_single_run(families, ranking, tmp_path):
    first = coevo.screen(families, shard="1/2")
    coevo.screen(families, tmp_path, shard="2/2")
    assert coevo.merge([first, tmp_path]).to_string() == ranking.to_string()


def test_unfinished_screen_can_be_looked_at_and_resumed(families, ranking, tmp_path):
    with pytest.raises(coevo.Cancelled):
        coevo.screen(families, tmp_path, progress=lambda *_: not any(tmp_path.glob("*.store")))
    with pytest.raises(coevo.DataError, match="unfinished"):
        coevo.Ranking.read(tmp_path)
    assert 0 < coevo.Ranking.read(tmp_path, partial=True).pending <= 6
    resumed = coevo.screen(families, tmp_path)
    assert resumed.pending == 0 and resumed.to_string() == ranking.to_string()


def test_sieve_equals_the_programs_and_feeds_a_screen(families, tmp_path):
    pairs = coevo.sieve(families, tmp_path, keep=3)
    pd.testing.assert_frame_equal(pd.DataFrame(pairs), pd.read_table("sieve.tsv"), atol=1e-6)
    np.testing.assert_equal(coevo.Sieve.open(tmp_path).pairs(keep="50%"), pairs)
    assert coevo.Sieve.plan(families)["family"].tolist() == ["P1", "P2", "P3", "P4"]
    from_file = coevo.screen(families, pairs="sieve.tsv")
    assert coevo.screen(families, pairs=pairs).to_string() == from_file.to_string()


def test_folding_jobs_hold_the_queries(families, ranking, tmp_path):
    coevo.match(families[:2]).write_job(tmp_path / "job.json", "alphafold3")
    chains = json.loads(content(tmp_path / "job.json"))["sequences"]
    assert [chain["protein"]["sequence"] for chain in chains] == [
        family.sequences()[0].replace("-", "") for family in families[:2]
    ]
    jobs = ranking.export(tmp_path / "jobs", "colabfold", 2, families)
    assert jobs["family_b"].tolist() == ranking.table(2)["family_b"].tolist()
    written = (tmp_path / "jobs").glob("*.a3m")
    assert [len(coevo.parse_families(path.read_bytes())) for path in written] == [2, 2]


def test_simulation_equals_the_programs(tmp_path):
    simulation = coevo.simulate(tmp_path, proteins=4, protein_length=24, sequences=300, sweeps=20)
    assert simulation.families()[2].to_string() == content("families/P3.fasta")
    assert content(tmp_path / "contacts.tsv") == content("contacts.tsv")
    truth = simulation.truth
    assert len(simulation.partners()["id_a"]) == 300 * len(truth.table()["family_a"])
    del simulation
    assert truth.interacts("P1", "P2") is True and truth.interacts("P1", "P3") is False
    contact = pd.read_table("contacts.tsv").iloc[0]
    columns = contact.column_a - 1, contact.column_b - 1
    assert truth.touches(contact.family_a, columns[0], contact.family_b, columns[1])


def test_evaluation_is_the_same_from_handles_files_and_frames(ranking):
    truth = coevo.Truth.from_tables("interactions.tsv", "contacts.tsv")
    framed = coevo.Truth.from_tables(*map(pd.read_table, ["interactions.tsv", "contacts.tsv"]))
    metrics = coevo.evaluate(ranking, truth).metrics
    assert (metrics["pairs"], metrics["interacting"]) == (6, 4)
    np.testing.assert_equal(coevo.evaluate("screen", framed).metrics, metrics)
    from_file = coevo.Evaluation.from_tables(truth, "screen/ranking.tsv")
    assert coevo.Evaluation.from_tables(truth, ranking.table()).metrics["auc"] == (
        from_file.metrics["auc"]
    )
    backwards = [("P1", "P3", 2.0), ("P1", "P2", 1.0)]
    assert coevo.Evaluation.from_tables(truth, backwards).table("pairs")["interacts"][0] == 0


def test_structure_places_families_and_is_a_template():
    structure = coevo.Structure.from_string(content("chains.pdb"))
    truth = coevo.Truth.from_structure("chains.pdb", "placed")
    assert truth.touches("A", 3, "B", 3) is True and truth.touches("A", 0, "B", 9) is False
    assert coevo.evaluate(coevo.screen("placed"), structure).metrics["interacting"] == 1
    structure.set_chains("chains.tsv")
    assert coevo.Truth.from_structure(structure, None).interacts("X", "Y")
    structure.set_chains([("U", "A"), ("V", "B")])
    assert coevo.Truth.from_structure(structure, None).interacts("X", "Y") is None
    made = coevo.simulate(None, "placed/A.fasta", "chains.pdb", proteins=3, sequences=9, sweeps=2)
    assert made.families()[0].shape == (9, 12)


def test_report_is_a_page_figures_and_a_notebooks_frame(ranking, tmp_path):
    report = coevo.report(ranking, coevo.Truth.from_tables("interactions.tsv"))
    report.save(tmp_path)
    page = content(tmp_path / "report.html")
    assert report.figure("network") == content(tmp_path / "figures/network.svg")
    framed = html.unescape(re.search('srcdoc="([^"]*)"', report._repr_html_())[1])
    assert framed.replace('<base href="about:srcdoc">', "") == page != framed
    with pytest.raises(KeyError, match="network"):
        report.figure("absent")
