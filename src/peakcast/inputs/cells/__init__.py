"""What one cell or heading says: a number, a date, a unit. Layouts and registers share these."""
