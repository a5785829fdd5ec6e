"""Pictures of a test's result. Each draws on the axes given, or on new ones, and returns them."""

from .diagnostics import null_distribution_plot, probability_plot, time_on_test_plot

__all__ = ["null_distribution_plot", "probability_plot", "time_on_test_plot"]
