"""The one place that holds the version."""

__version__ = "1.3.0"
