"""Store a cluster's many significant terms as one short text: JSON, zlib, then Base64."""

import json
import zlib
from base64 import b64decode, b64encode
from collections.abc import Sequence

from divanc_cyto.data.clusters import Term


def pack_terms(terms: Sequence[Term]) -> str:
    return b64encode(zlib.compress(json.dumps(terms).encode())).decode() if terms else ""


def unpack_terms(text: str) -> tuple[Term, ...]:
    rows = json.loads(zlib.decompress(b64decode(text))) if text else []
    return tuple(Term(name, id, tuple(genes), *rest) for name, id, genes, *rest in rows)
