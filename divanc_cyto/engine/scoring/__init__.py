"""The counts and weights behind the edges' first scores."""
