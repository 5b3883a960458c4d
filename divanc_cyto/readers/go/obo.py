"""Read an OBO file: the names of terms, and which terms are kinds or parts of others.

Few tags are needed. obonet and fastobo parse all of them, and take ten times as long on GO.
"""

import re
from collections import defaultdict

from divanc_cyto.data.terms import Ontology
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.files import InputFile

_TERM = re.compile(r"^\[Term\]\s*$", re.MULTILINE)
_TAG = re.compile(
    r"\n(id|name|alt_id|is_a|is_obsolete|replaced_by|relationship(?=: *part_of )):(.*)"
)
_VERSION = re.compile(r"^data-version: *(\S+)", re.MULTILINE)
_TRAILER = re.compile(r" (!|\{\w+=).*")
_ESCAPE = re.compile(r"\\(.)")
_DATE = re.compile(r"\d{4}-\d\d-\d\d")


def is_obo(file: InputFile) -> bool:
    return bool(_TERM.search(file.opening))


def read_obo(file: InputFile) -> Ontology:
    header, *stanzas = _TERM.split(file.text)
    version = next(iter(_VERSION.findall(header)), None)
    date = _DATE.search(version or "")
    ontology = Ontology(file.name, date[0] if date else version, {}, {}, {})
    for stanza in stanzas:
        _add_term(ontology, stanza.partition("\n[")[0])
    if not file.text.endswith("\n") and ontology.absent_parents():
        raise DivancError("it is cut short. Download it again.")
    return ontology


def _add_term(ontology: Ontology, stanza: str) -> None:
    tags: defaultdict[str, list[str]] = defaultdict(list)
    for tag, text in _TAG.findall(stanza):
        if value := _TRAILER.sub("", text).strip():
            tags[tag].append(value)
    if not tags["id"]:
        return
    identifier = tags["id"][0]
    ontology.retired.update(dict.fromkeys(tags["alt_id"], identifier))
    if tags["is_obsolete"] == ["true"]:
        successors = tags["replaced_by"]
        ontology.retired.setdefault(identifier, successors[0] if len(successors) == 1 else "")
    else:
        ontology.names[identifier] = _ESCAPE.sub(r"\1", (tags["name"] or tags["id"])[0])
        wholes = [relation.split()[-1] for relation in tags["relationship"]]
        ontology.parents[identifier] = tags["is_a"] + wholes
