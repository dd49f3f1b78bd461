"""The steps of the written proof that Z3 proves. Those that use `case.core` run the product's own code."""

from prover.claims import Claim

from local_steps import coordinates, envelopes, exchange, merges, orders, tags, thresholds

CLAIMS = {
    name: value
    for module in (coordinates, envelopes, exchange, thresholds, tags, orders, merges)
    for name, value in vars(module).items()
    if isinstance(value, Claim)
}
