"""Cytoscape's session file (.cys), for both its reader and its writer.

A session is a zip, `archive`. It has an XGMML file for each `collection` of networks, with nodes
and edges only; a `table` of cells for each network and kind of element; the `table_links` that show
one table's columns in another; a file for each `view`; and the `styles`. `network` puts together
what Cytoscape shows of them, and `building` adds and removes whole networks.

Cytoscape skips a part that it cannot read, and still reports success. So a part is changed only
where it must be, and the other parts keep their bytes.
"""
