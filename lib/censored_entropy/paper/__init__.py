"""The paper as data, its simulation studies, and the audit. Supports the book; not public."""
