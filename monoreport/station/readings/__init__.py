"""From the owner's readings to the antenna as it is, and what to do about it.

1. `from_keys` makes each reading a residual, which says how far the `model` is from it.
2. `fit` finds the correction that explains them, and `diagnosis` leaves out those that cannot be used.
3. `trim` chooses what to change, `settings` finds what the given parts can be set to, and `outcome` solves the trimmed antenna.
4. `action_plan`, `part_steps` and `reading_findings` put the steps and the doubts into words.
"""
