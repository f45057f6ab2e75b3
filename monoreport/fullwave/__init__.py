"""Wires to currents and impedances, by the method of moments. It gives numbers, and no sentences."""
