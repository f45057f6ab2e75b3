"""What the workbench's page asks of Python. It runs in a browser too, so it needs no plots, templates or processes.

Every request comes through `engine.answer`. It may carry the files that its design names, which
`read.attachments.carrying` puts before the folder. In the page, `templates/workbench/work.js` is the one model of the
open design, `drafts.js` stores it, `worker.js` runs the Python, and `dossier.js` shows what `publish/live.py` makes.
"""
