"""A validated case in, the solvers' objects and messages out. Nothing here sees a report."""
