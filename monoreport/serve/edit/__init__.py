"""What `monoreport edit` adds to the live server: the engine, and the opening and saving of designs.

The engine runs in two solver processes. A cancelled solution is interrupted, and its process is replaced if it has not
stopped within a second. Windows cannot interrupt it, so there it has that second to finish.
"""
