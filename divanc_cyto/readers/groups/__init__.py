"""Named groups of genes, which is what both sets and terms are: in a table, or in a GMT file.

A row of a table has a gene and its group, or a list on either side.

1. `read_columns` reads the table, and joins a list that runs across several cells.
2. `find_layout` picks the columns: the user's, else a known producer's, else the evident ones.
3. `Columns.rows_by_group` and `Columns.gather` collect the members of each group.
"""

from divanc_cyto.readers.groups.columns import Columns, read_columns
from divanc_cyto.readers.groups.gmt import is_gmt, read_gmt
from divanc_cyto.readers.groups.layout import Layout, find_layout

__all__ = ["Columns", "Layout", "find_layout", "is_gmt", "read_columns", "read_gmt"]
