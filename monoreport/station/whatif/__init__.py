"""The same station with other losses, and the powers at which it then reaches its limits.

Each step borrows from the design what its losses leave alone: the wires' equations, the scan of the fields and the
check of the wires against the plot's boundary. Steps with the same currents share one pattern.
"""
