"""Step 5: run the steps before for each file, and keep the result as Parquet until it changes."""
