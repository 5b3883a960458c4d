"""Expand `*` and `?` in the names of input files, as the shells of Windows do not."""

import glob
import os
from collections.abc import Collection, Mapping
from typing import Any

from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import listed

_SHELL_EXPANDS = os.name != "nt"
_LOOPS = """ To cluster each, use a loop.
  In PowerShell:  foreach ($f in Get-Item "{0}") {{ divanc-cyto cluster "$f" -o "$f.cys" }}
  In cmd:         for %f in ("{0}") do divanc-cyto cluster "%f" -o "%f.cys\""""


def expanded(arguments: Mapping[str, Any], inputs: Collection[str], command: str) -> dict[str, Any]:
    """Replace patterns in the `inputs` by their files. Only a repeatable option takes several."""
    result = dict(arguments)
    for keyword in () if _SHELL_EXPANDS else arguments.keys() & inputs:
        given = arguments[keyword]
        if isinstance(given, list):
            result[keyword] = [file for pattern in given for file in _matches(pattern)]
            continue
        result[keyword], *others = files = _matches(given)
        if others:
            loops = _LOOPS.format(given) if (command, keyword) == ("cluster", "file") else ""
            raise DivancError(
                f"{given} matches {listed(files, 5)}, but a run takes one file. Name it.{loops}"
            )
    return result


def _matches(pattern: str) -> list[str]:
    """The files that match a pattern. Brackets are literal, as is usual on Windows."""
    if not {"*", "?"} & set(pattern.removeprefix("\\\\?\\")):  # the prefix of a long path
        return [pattern]
    found = glob.glob(os.path.expanduser(pattern).replace("[", "[[]"))  # noqa: PTH111, PTH207
    if files := sorted(filter(os.path.isfile, found)):
        return files
    raise DivancError(f"No file matches {pattern}. Check the folder and the ending.")
