"""Divide a graph into its cores."""
