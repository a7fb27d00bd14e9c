"""Step 7: what only the whole study can show to be wrong."""
