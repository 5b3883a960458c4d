import pytest

from tests import ontology
from tests.ontology import terms_of


@pytest.fixture
def read(tmp_path):
    """Read texts as files: `read(a_gaf=text)` writes a.gaf."""

    def read(**texts):
        paths = [tmp_path / name.replace("_", ".") for name in texts]
        for path, text in zip(paths, texts.values(), strict=True):
            path.write_bytes(text.encode() if isinstance(text, str) else text)
        return terms_of(paths)

    return read


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("DIVANC_CYTO_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def mirror(cache, monkeypatch):
    with ontology.serving(ontology.release()) as server:
        monkeypatch.setenv("DIVANC_CYTO_GO_URL", server.url + "/")
        yield server
