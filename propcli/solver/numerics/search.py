"""The greatest of a function of one variable that may have several peaks, and no value in places."""

import math
from collections.abc import Callable, Sequence

GOLDEN = (3 - math.sqrt(5)) / 2


def best_of_scan(score: Callable[[float], float], scan: Sequence[float], tolerance: float = 1e-5) -> float:
    """The x of the highest score: the best of a rising scan, refined by golden section.

    `tolerance` is relative. SciPy's bounded search cannot take the −∞ that marks a limit.
    """
    scores = [score(x) for x in scan]
    at = max(range(len(scan)), key=scores.__getitem__)
    low = scan[max(at - 1, 0)]
    best = scan[at]
    high = scan[min(at + 1, len(scan) - 1)]
    top = scores[at]
    while high - low > tolerance * abs(best) and top > -math.inf:
        further_end = high if high - best > best - low else low
        trial = best + GOLDEN * (further_end - best)
        found = score(trial)
        if found > top:
            low, high = (best, high) if trial > best else (low, best)
            best = trial
            top = found
        else:
            low, high = (low, trial) if trial > best else (trial, high)
    return best
