"""One expression gives a formula's value, its MathML and its Typst, so what is printed is what was evaluated."""
