"""What the owner means: the `Design`, its geometry and its limits.

Each shape gives its own wires, words and resized self. `as_cut` has the wires as a builder cuts them, for drawings and the
plot's boundary. `wires` has them as they act, for the solver and NEC.
"""
