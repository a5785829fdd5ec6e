"""The homework: an nbgrader course folder, in which each student has life tests of their own."""
