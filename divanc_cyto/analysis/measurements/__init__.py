"""Take the user's values and p-values from their tables, and say which clusters changed."""
