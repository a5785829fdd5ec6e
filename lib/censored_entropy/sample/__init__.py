"""A life test as data: its times, its censoring scheme and how it was recorded."""
