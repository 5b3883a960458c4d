"""Moved to `readers.go.gaf`."""

from divanc_cyto.readers.go.gaf import is_gaf

__all__ = ["is_gaf"]
