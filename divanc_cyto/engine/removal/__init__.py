"""Remove edges in order of score, with every score kept exact."""
