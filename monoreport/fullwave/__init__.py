"""A method-of-moments solution of the real geometry over perfect ground; `docs/validation.md` has the method."""
