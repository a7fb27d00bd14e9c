"""Step 8: the typed frames, the problems, and what `peakcast check` shows."""
