import numpy as np
import pytest

from divanc_cyto.readers import parsed

PARTS = {
    "texts": ["β", "", "two\nlines"],
    "none": None,
    "empty": {},
    "pairs": {"NA": "x", "b": "", "c": "x"},
    "lists": {"a": ["y", "x"], "b": [], "c": ["x"]},
}


@pytest.fixture
def load(save):
    """Gives how often the file has been parsed, and checks what came of it."""
    source, runs = save("abc"), []

    def parse():
        runs.append(1)
        return PARTS | {"codes": np.array([*source.read_bytes()], np.uint8)}

    def load():
        parts = parsed.parsed_once(source.with_suffix(".npz"), [source], parse)
        assert parts.pop("codes").tolist() == [*source.read_bytes()]
        assert parts == PARTS
        return len(runs)

    return load


def test_it_is_made_anew_only_when_the_source_or_the_package_changes(load, save, monkeypatch):
    assert (load(), load()) == (1, 1)
    save("abcd")
    assert (load(), load()) == (2, 2)
    monkeypatch.setattr(parsed, "__version__", "99")
    assert (load(), load()) == (3, 3)


def test_no_damaged_byte_gives_a_wrong_value(load, tmp_path):
    load()
    [kept] = tmp_path.glob("*.npz")
    whole = kept.read_bytes()
    for place in range(0, len(whole), 23):
        for damaged in (
            whole[:place],
            whole[:place] + bytes([whole[place] ^ 9]) + whole[place + 1 :],
        ):
            kept.write_bytes(damaged)
            runs = load()
    assert runs > len(whole) / 23


def test_a_pickle_is_not_loaded(load, tmp_path):
    load()
    [kept] = tmp_path.glob("*.npz")
    with np.load(kept) as arrays:
        pickled = {**arrays, "codes": np.array([{}], object)}
    np.savez(kept, **pickled)
    assert load() == 2


def test_a_cache_that_cannot_be_written_only_costs_time(load, tmp_path):
    load()
    [kept] = tmp_path.glob("*.npz")
    kept.unlink()
    kept.mkdir()
    assert (load(), load()) == (2, 3)
