"""The steps that put a result on a network and take it off, for Cytoscape and session files alike.

They work through `Place`, which `cytoscape/place.py` and `writers/session/place.py` implement.
"""
