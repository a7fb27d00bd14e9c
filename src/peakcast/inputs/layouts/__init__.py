"""Step 3: sheets to stamped values. A new publisher or shape of table goes here."""
