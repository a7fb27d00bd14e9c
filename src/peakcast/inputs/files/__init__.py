"""Step 1: find a study's files, and unpack archives to their members."""
