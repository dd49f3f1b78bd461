"""The peers' conversion of a benchmark problem's fields to integers."""


def spread(value, periods):
    return value if isinstance(value, list) else [value] * periods


def cents(value, periods):
    return (
        [round(100 * price) for price in value] if isinstance(value, list) else [round(100 * value)] * periods
    )
