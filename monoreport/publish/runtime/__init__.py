"""What a static site needs to run monoreport in a visitor's browser: Pyodide, a few libraries and our own engine.

`typesetter` bundles Typst for the same purpose. `notices/` has their licences, word for word; those of Typst's libraries
follow the `Cargo.lock` of the pinned typst.ts.
"""
