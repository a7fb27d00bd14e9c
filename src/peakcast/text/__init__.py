"""Text as people write it: encodings, names and dates. Settings and inputs both read it."""
