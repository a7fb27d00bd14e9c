"""Step 4: stamped values to tidy series, each with its clock and intervals, and no repeats."""
