"""Documents to HTML and PDF, and those to a site on the disk.

`pool` sends tasks to each `worker`, which calls `render`; `painter` and `axes` draw the plots with matplotlib. A page and
its PDF are made from one document at the same time. A rebuild with nothing changed starts no worker and loads no numpy.
"""
