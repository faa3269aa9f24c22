"""What users save opens again: here, in a new process, in the other Sage and in later versions."""

import copy
import pickle
import pickletools

import pytest
from sage.misc.persist import load, save
from sage.rings.rational_field import QQ
from sage.sets.set import Set
from stored_objects import every_object, others
from support import ROOT, group, run_python

from sage_sortidx import SignedPermutations

FOLDER = ROOT / "tests" / "fixtures"
FIXTURES = sorted(FOLDER.glob("format-*.sobj"))


class Subclass(SignedPermutations):
    pass


def check(loaded, version=6):
    for kind, expected in every_object(version).items():
        assert loaded[kind] == expected, kind
        assert [(type(x), repr(x)) for x in loaded[kind]] == [(type(x), repr(x)) for x in expected]
    assert loaded["parents"][0] is loaded["elements"][0].parent() is group("3,3")
    assert loaded["elements"][0].sor() == loaded["codes"][1].weight()
    assert loaded["distributions"][0].names() == ("sor", "Cyc", "Lmal^0")
    if version > 2:
        assert [len(X.list()) for X in loaded["new subsets"]] == [8, 8, 3, 6, 2, 40]
    if version > 3:
        assert [len(X.list()) for X in loaded["mesh sets"]] == [8, 39]
        assert loaded["word lengths"][0]("2413") == 4 and len(loaded["word lengths"][2].list()) == 6
        assert loaded["folds"][0](loaded["plain"][1]) == 1
    if version > 4:
        assert [g(n) for g, n in zip(loaded["conjectures"], (3, 3, 1, 12), strict=True)] == [
            QQ((11, 6)),
            *(table[n] for table, n in zip(loaded["tables by size"][1:3], (3, 1), strict=True)),
            group("S12").generating_function(q="crossings"),
        ]
        assert [X.cardinality() for X in loaded["infinities"][1:]] == [22, 14]
    if version > 5:
        assert [X.cardinality() for X in loaded["wider conditions"]] == [9, 0, 11]
        values = [g(15) for g in loaded["more conjectures"]]
        assert values[:2] == [group("S15").generating_function(t="des", q="maj")] * 2
        assert values[2:4] == [group("S15").involutions().generating_function(t="des")] * 2
        assert (values[4](1), *values[5:7]) == (9694845, 1903757312, 1382958545)
        assert values[7] == group("S15").generating_function(t="des", q="inv")
    assert not loaded["report"] and "counterexample" in repr(loaded["report"])
    assert "<table>" in loaded["table"]._html_()


def test_pickle_and_copy():
    everything = every_object() | others()
    check(pickle.loads(pickle.dumps(everything)))
    check(copy.deepcopy(everything))


def test_what_another_process_saved(tmp_path):
    run_python(ROOT / "tests" / "stored_objects.py", tmp_path / "saved.sobj")
    check(load(str(tmp_path / "saved.sobj")))


@pytest.mark.parametrize("path", FIXTURES, ids=lambda path: path.stem)
def test_what_released_versions_saved(path):
    check(load(str(path)), version=int(path.stem.split("-")[1]))


def test_there_is_a_fixture_from_each_sage():
    sages = "passagemath-10.8", "sagemath-9.5"
    wanted = {f"format-{k}-{sage}" for k in range(1, 7) for sage in sages}
    wanted |= {f"format-{k}-sagemath-10.9" for k in range(3, 7)}
    assert wanted <= {path.stem for path in FIXTURES}


def test_pickles_name_no_internal_module():
    data = pickle.dumps(every_object() | others(), protocol=2)
    names = {name for code, name, _ in pickletools.genops(data) if code.name == "GLOBAL"}
    assert {name.split()[0] for name in names if "sortidx" in name} == {"sage_sortidx"}


def test_a_newer_format_is_refused():
    data = pickle.dumps(group("B2"), protocol=0).replace(b"(I1\n", b"(I99\n")
    with pytest.raises(ValueError, match="newer sage_sortidx"):
        pickle.loads(data)


def test_a_subclass_keeps_its_class():
    assert pickle.loads(pickle.dumps(Subclass(2)([2, -1]))).parent() is Subclass(2)


def test_keys_that_were_saved_with_their_hashes():
    """The file is of format 2, and comes from a pool that had split equal keys."""
    loaded, B = load(str(FOLDER / "cached-hashes-sagemath-9.5.sobj")), group("B4")
    assert loaded["pooled"] == B.distribution(lambda pi: pi.cycle_type())
    assert loaded["nested"] == B.distribution(lambda pi: Set([pi.cycle_type()]))
    assert loaded["witness"].value in B.distribution(lambda pi: pi.cycle_type())


def test_a_picture_opens_before_any_is_drawn():
    script = (
        "import sys, sage_sortidx; from sage.all import load; print(load(sys.argv[1])['scaler'])"
    )
    assert run_python("-c", script, FOLDER / "format-2-sagemath-9.5.sobj").stdout


def test_infinity_is_stored_by_name():
    """Sage's own pickle of it does not pass from a later Sage to 9.5."""
    objects = every_object()["infinities"]
    assert b"sage.rings.infinity" not in pickle.dumps(objects)
    assert list(map(copy.copy, objects)) == objects


def test_an_object_that_is_saved_alone_equals_itself(tmp_path):
    """Sage's ``save`` and ``load`` leave the name of the file on the outermost object."""
    for kind, objects in every_object().items():
        for thing in objects if kind != "parents" else ():
            save(thing, path := str(tmp_path / "alone.sobj"))
            assert load(path) == thing, kind
