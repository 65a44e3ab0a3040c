def verdict_on(saved_pct: float, error_pct: float) -> str:
    """A change in power counts only beyond the method's error."""
    if abs(saved_pct) <= error_pct:
        return "unclear"
    return "saving" if saved_pct > 0 else "loss"
