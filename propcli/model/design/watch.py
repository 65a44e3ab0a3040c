"""What a caller needs to watch, stop and resume a search."""

from propcli.solver.optimise.ledger import DesignOutcome, SearchMonitor

__all__ = ["DesignOutcome", "SearchMonitor"]
