"""Whole future years, half hour by half hour: past weather stretched to the forecast, plus each component."""
