"""The tables of the book. Each function returns HTML."""
