"""Find the organism that a user names: a common one, or any of STRING's."""

import os
import re
from difflib import get_close_matches
from pathlib import Path

import pandas as pd

from divanc_cyto.data.organisms import ORGANISMS, Organism, find_organism, squeezed, taxon_in
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import listed
from divanc_cyto.options import FilePath
from divanc_cyto.readers.files import STANDARD_INPUT
from divanc_cyto.readers.parsed import Parts
from divanc_cyto.readers.string.files import STRING, VERSION, tables

_LIKE_A_PATH = re.compile(r"[/\\]|\.\w+$")


def organism_or_file(source: FilePath | int, cure: str) -> Organism | FilePath:
    """Tell a file from an organism. A file comes first, so that nothing is fetched by mistake."""
    if isinstance(source, os.PathLike):
        return source
    text = str(source)
    if text == STANDARD_INPUT or os.path.isfile(text):  # noqa: PTH113 (Path's can raise)
        return text
    if _LIKE_A_PATH.search(text) and not find_organism(text):
        return text
    try:
        return organism_called(text)
    except DivancError as error:
        raise DivancError(f"There is no file {text!r}. {error} Failing that, {cure}") from None


def organism_called(text: str) -> Organism:
    """Only an uncommon Latin name needs STRING's list of organisms."""
    if organism := find_organism(text):
        return organism
    if taxon := taxon_in(text):
        return Organism(taxon, f"NCBI taxon {taxon}", (int(taxon),))
    known: dict[str, Organism] = {}
    problem = f"{text!r} is not a known organism"
    if re.search("[ _]", text):
        try:
            known = _listed_organisms()
        except DivancError:
            problem = f"STRING's list of organisms could not be downloaded to look up {text!r}"
    if (wanted := squeezed(text)) in known:
        return known[wanted]
    alike = [name for name in known if name.startswith(wanted)]
    hints = {known[name] for name in alike or get_close_matches(wanted, known, cutoff=0.85)}
    choices = sorted(f"{one.name} for {one.species}" for one in hints)
    raise DivancError(
        f"{problem}. Give its taxon id from string-db.org, or one of: "
        f"{listed(choices or [one.name for one in ORGANISMS], len(ORGANISMS))}."
    )


def _listed_organisms() -> dict[str, Organism]:
    def parse(path: Path) -> Parts:
        columns = ["#taxon_id", "STRING_name_compact", "official_name_NCBI"]
        return {"rows": pd.concat(tables(path, columns)).to_numpy().tolist()}

    return {
        squeezed(name): find_organism(taxon) or Organism(taxon, names[-1], (int(taxon),))
        for taxon, *names in STRING.load("organisms", [f"species.v{VERSION}.txt"], parse)["rows"]
        for name in names
    }
