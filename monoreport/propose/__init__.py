"""The best antenna of each kind that fits a plot.

`search` climbs among the choices. `trials` scores each on a coarser mesh, and rates the parts only of those that could
be the best. `proposals` proves the best by a whole analysis.
"""
