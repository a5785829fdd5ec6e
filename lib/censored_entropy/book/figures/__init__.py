"""The figures of the book. Each function draws one, which the notebook then shows."""
