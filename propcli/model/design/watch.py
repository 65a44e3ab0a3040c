"""What a caller needs to watch, stop and resume a search."""

__all__ = ["DesignOutcome", "SearchMonitor"]
