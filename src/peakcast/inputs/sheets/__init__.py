"""Step 2: bytes to sheets of cells. A new file format goes here, and is named in `formats`."""
