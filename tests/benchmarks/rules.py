"""What the optimum gains over the classic rules, for docs/comparing.md: `python -m benchmarks.rules`."""

from statistics import median, quantiles

from lotsizing import compare, make_problem, solve
from support.families import distributor

ITEMS = 500
WEEKS = 52


def gains(comparisons):
    """A Markdown table of each rule's cost above the optimum, as a share of the optimum."""
    verdicts = {"The best for each item": [one.rules[one.best_rule] for one in comparisons]}
    verdicts |= {f"`{name}`": [one.rules[name] for one in comparisons] for name in comparisons[0].rules}
    rows = sorted(((name, *_figures(judged)) for name, judged in verdicts.items()), key=lambda row: row[1])
    lines = (f"| {name} | {' | '.join(f'{share:.1%}' for share in shares)} |" for name, *shares in rows)
    head = (
        "| Rule | Median item | One item in ten is above | All items together | Items where it is optimal |"
    )
    return "\n".join([head, "|---|--:|--:|--:|--:|", *lines])


def _figures(verdicts):
    shares = [float(verdict.excess / verdict.optimal_cost) for verdict in verdicts]
    together = sum(verdict.excess for verdict in verdicts) / sum(verdict.optimal_cost for verdict in verdicts)
    return median(shares), quantiles(shares, n=10)[-1], float(together), shares.count(0) / len(shares)


def compared(problems):
    return [make_problem(**fields).bind(solve).bind(compare).unwrap() for fields in problems]


if __name__ == "__main__":
    print(gains(compared(distributor(WEEKS, seed) for seed in range(ITEMS))))
