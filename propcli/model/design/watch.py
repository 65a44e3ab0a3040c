"""What a caller needs to watch, stop and resume a search."""

from propcli.solver.optimise.ledger import Monitor, Outcome

__all__ = ["Monitor", "Outcome"]
