"""The steps that put a result on a network and take it off, for Cytoscape and session files alike.

They work through a `ResultStore`: `LiveStore` in Cytoscape, and `FileStore` in a session file.
"""
