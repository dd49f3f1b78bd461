"""`check`: a solution held against references that start again from the problem's public fields.

model/   The meaning of every field, and the least costs that follow from it, on a grid of its own.
answers  What a user can ask of any method, held against that model: sets, `cost_at`, `plan_to`.
outcome  Likewise the plan, the optimum and the verdict "infeasible".
paper/   One checker for each claim of the paper, which looks inside the run.

Nothing here uses the solver's thresholds, tags, envelopes or price shift to reach a verdict.
"""
