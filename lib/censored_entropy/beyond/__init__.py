"""Our own simulation studies, past the paper. They support the book and are not public."""
