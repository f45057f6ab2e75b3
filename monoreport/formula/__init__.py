"""One expression gives a formula's value, its MathML and its Typst, so what is printed is what was evaluated.

A `Worksheet` knows only the values that it is given. The `Working` behind it keeps the steps, and links each value to the
step that produced it. A value with no closed form is recorded as found.
"""
