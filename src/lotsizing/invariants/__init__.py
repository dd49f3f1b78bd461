"""One checker for each claim of the paper, and the reference that they hold a run against.

Nothing here uses the solver's thresholds, tags, envelopes or price shift to reach a verdict. The
reference starts again from the problem's public fields, and works in real money, as the paper does.
"""
