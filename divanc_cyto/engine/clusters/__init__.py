"""Add overlapping nodes to the cores, and measure the clusters."""
