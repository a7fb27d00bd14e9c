"""Find, from the numbers alone, the columns of a matrix that are sums or differences of the others."""

from collections.abc import Iterator

import numpy as np

# Published totals are rounded apart from their parts, and now and then plain wrong.
TOLERANCE, AGREEING_SHARE = 0.002, 0.9
# A sum must fit this many times better than a multiple of any one series, or it is chance in their sizes.
DISTINCTION = 4
# A system's own meter differs from the sum of its points by losses.
LOSSES, NEAR_DISTINCTION, FEWEST_NEAR_PARTS = 0.06, 2, 3
MOST_SEARCHED = 60


def exact_sums(mw: np.ndarray) -> dict[int, list[int]]:
    """Each total and its parts. Subtotals are found first and set aside, so that the parts are unique.

    >>> parts = np.random.default_rng(0).uniform(10, 20, (50, 3))
    >>> exact_sums(np.column_stack([parts, parts[:, :2].sum(axis=1), parts.sum(axis=1)]))
    {3: [0, 1], 4: [0, 1, 2]}
    """
    levels, found = np.abs(mw).mean(axis=0), dict[int, list[int]]()
    order = np.argsort(levels, kind="stable").tolist()
    for rank, total in enumerate(order):
        # Most series are too small to be the sum of any two.
        if (
            rank < 2
            or levels[total] < 0.9 * (levels[order[0]] + levels[order[1]])
            or (len(order) > MOST_SEARCHED and rank < len(order) - 3)
        ):
            continue
        smaller = [column for column in order[:rank] if column not in found and levels[column] > 0]
        for parts in _candidates(mw, total, smaller, levels):
            if _is_sum(mw, total, parts, levels):
                found[total] = sorted(parts)
                break
    return found


def _candidates(mw: np.ndarray, total: int, smaller: list[int], levels: np.ndarray) -> Iterator[list[int]]:
    """A series nearly as large as the total is first taken for another measure of it."""
    clearly = [column for column in smaller if levels[column] < (1 - LOSSES) * levels[total]]
    for pool in [clearly] if clearly == smaller else [clearly, smaller]:
        yield pool
        if 2 < len(pool) <= min(MOST_SEARCHED, len(mw) / 2):
            rows = np.full(len(mw), True)
            for _ in range(2):
                own = mw[rows][:, pool]
                weights = np.linalg.lstsq(own.T @ own, own.T @ mw[rows, total])[0]
                misfit = np.abs(mw[:, pool] @ weights - mw[:, total])
                rows = misfit <= np.quantile(misfit, AGREEING_SHARE)
            yield [column for column, weight in zip(pool, weights, strict=True) if weight > 0.5]


def _is_sum(mw: np.ndarray, total: int, parts: list[int], levels: np.ndarray) -> bool:
    if sum(levels[part] > TOLERANCE * levels[total] for part in parts) < 2:
        return False
    misfit = _misfit(mw[:, total] - mw[:, parts].sum(axis=1))
    # Figures in whole MW are each out by up to a half.
    rounding = 0.5 * np.sqrt(len(parts) + 1) if not (mw[:, [total, *parts]] % 1).any() else 0
    is_near = misfit <= max(TOLERANCE * levels[total], min(rounding, 0.02 * levels[total]))
    return bool(is_near and _beats_multiples(mw, total, parts, misfit, DISTINCTION))


def is_sum_with_losses(mw: np.ndarray, total: int, parts: list[int]) -> bool:
    summed = mw[:, parts].sum(axis=1)
    if len(parts) < FEWEST_NEAR_PARTS or not summed.any():
        return False
    ratio = mw[:, total].sum() / summed.sum() if summed.sum() else 0
    misfit = _misfit(mw[:, total] - ratio * summed)
    is_near = abs(ratio - 1) <= LOSSES and misfit <= LOSSES / 2 * np.abs(summed).mean()
    return bool(is_near and _beats_multiples(mw, total, parts, misfit, NEAR_DISTINCTION))


def is_alike(one: np.ndarray, other: np.ndarray) -> bool:
    return bool(_misfit(one - other) <= 2 * LOSSES * np.abs(other).mean())


def is_difference(mw: np.ndarray, column: int, whole: np.ndarray, other: np.ndarray) -> bool:
    """Whether a column is one measure of the whole less another, either way round."""
    size = np.abs(mw[:, column]).mean()
    misfit = min(_misfit(mw[:, column] - sign * (whole - other)) for sign in (1, -1))
    return bool(size and misfit <= min(0.1 * size, TOLERANCE * np.abs(whole).mean()))


def _beats_multiples(mw: np.ndarray, total: int, parts: list[int], misfit: float, times: float) -> bool:
    """Invented or scaled series of one shape add up to anything of the right size."""
    own, others = mw[:, total], mw[:, parts]
    multiples = others * (own @ others) / np.maximum((others**2).sum(axis=0), 1e-300)
    best = np.quantile(np.abs(multiples - own[:, None]), AGREEING_SHARE, axis=0).min()
    return bool(best > times * misfit + 1e-6 * np.abs(own).mean())


def _misfit(differences: np.ndarray) -> float:
    return float(np.quantile(np.abs(differences), AGREEING_SHARE))
