"""The Monte Carlo engine, what it draws, and the studies that run on it."""
