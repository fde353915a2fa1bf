"""What holds for every call: options, errors, log, progress, signals and threads."""

import copy
import io
import logging
import os
import pathlib
import pickle
import signal
import threading

import pytest
import tqdm

import coevo


def test_context_is_shared_copied_and_reset(joined):
    context = coevo.Context(theta=0.25, max_passes=7, lengths=(3, 4), cross_fit=False)
    assert (context["lengths"], context["cross_fit"]) == ("3,4", "no")
    assert coevo.couplings(joined, context=context).theta == 0.25
    assert coevo.couplings(joined, context=context, theta=0.5).theta == 0.5
    other, pickled = context.copy(max_passes=None), pickle.loads(pickle.dumps(context))
    context.reset()
    assert repr(context) == "coevo.Context()"
    assert (other["theta"], other["max_passes"], pickled["max_passes"]) == ("0.25", "1000", "7")
    assert coevo.options()["max_passes"].endswith("[1000]")


def test_errors_speak_of_keywords(joined):
    with pytest.raises(TypeError, match="no option thread; did you mean threads"):
        coevo.couplings(joined, thread=2)
    with pytest.raises(ValueError, match='`max_memory` cannot be "lots"'):
        coevo.couplings(joined, max_memory="lots")
    with pytest.raises(TypeError, match="species applies as an alignment is read"):
        coevo.screen(joined, species="species.tsv")
    with pytest.raises(coevo.LimitError, match="raise `max_memory`"):
        coevo.couplings(joined, max_memory="1k")
    with pytest.raises(coevo.ArgumentError, match="^the argument count cannot be 0; give 1 to"):
        coevo.fit(joined).sample(0)


def test_bad_files_raise_the_librarys_message():
    with pytest.raises(coevo.FormatError, match="^ragged.fasta") as raised:
        coevo.screen(["families", "ragged.fasta"])
    assert str(raised.value) in pathlib.Path("ragged.txt").read_text()
    assert str(pickle.loads(pickle.dumps(raised.value))) == str(raised.value)
    with pytest.raises(OSError, match="absent: cannot"):
        coevo.Alignment.read("absent")


def test_wrong_types_raise_and_do_not_crash(ranking, joined):
    with pytest.raises(TypeError, match="truth must be a coevo.Truth, not Alignment"):
        coevo.evaluate(ranking, joined)
    with pytest.raises(TypeError, match="a family is a path or an Alignment, not int"):
        coevo.screen([1, 2])
    with pytest.raises(ValueError, match="NUL"):
        coevo.Alignment.read("families/P1.fasta\0")
    with pytest.raises(OverflowError):
        ranking.table(2**64)
    for action in coevo.Alignment, lambda: copy.copy(joined), lambda: ranking.table(1.5):
        with pytest.raises(TypeError):
            action()


def test_notes_and_warnings_go_to_logging(families, caplog):
    with caplog.at_level(logging.INFO, "coevo"):
        coevo.couplings(families[:2], max_passes=1, tolerance="tight")
    heard = {record.levelname: record.getMessage() for record in caplog.records}
    assert "converge" in heard["WARNING"] and "--" not in heard["WARNING"] and "INFO" in heard


def test_progress_drives_tqdm(families):
    with tqdm.tqdm(file=io.StringIO()) as bar:
        coevo.screen(families, progress=bar)
    assert bar.desc and bar.total == 100
    assert len(coevo.screen(families, progress=True)) == 6


def test_progress_cancels_and_may_raise(long_job):
    with pytest.raises(coevo.Cancelled):
        long_job(progress=lambda stage, fraction: False)
    with pytest.raises(ZeroDivisionError):
        long_job(progress=lambda stage, fraction: 1 / 0)


def test_ctrl_c_cancels(long_job):
    # The timer's thread can run only if the call has let go of the GIL.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        long_job()
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler


def test_calls_on_two_threads_overlap(joined):
    both_inside, results = threading.Barrier(2, timeout=60), []

    def score():
        waits = iter([both_inside.wait])
        scores = coevo.couplings(joined, progress=lambda *_: next(waits, lambda: None)())
        results.append(scores.to_string())

    threads = [threading.Thread(target=score) for _ in range(2)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert results == [pathlib.Path("couplings.tsv").read_text()] * 2
