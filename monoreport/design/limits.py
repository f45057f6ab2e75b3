"""The bounds of what a design may ask for. `docs/design-file.md` lists them for users."""

FILE_BYTES = 1_000_000
YAML_NODES = 10_000
NESTING = 32
LINE_OF_TEXT = 300

FREQUENCY = (8e3, 300e6)
POWER = (1e-9, 5e6)
RESISTANCE = (0.0, 1e6)
LINE_IMPEDANCE = (0.1, 1e5)
INDUCTANCE = (0.0, 100.0)
Q = (1.0, 1e15)

SHORTEST = 1e-6
LOWEST = 1e-3
HEIGHT_WAVELENGTHS = 2.0
MAST_WAVELENGTHS = 50.0
"""The height of elevated radials, from which the antenna may rise as far as it may from the soil."""
ARM_WAVELENGTHS = 2.0
BALL_WAVELENGTHS = 0.02
"""Across a corona ball. A larger one is a top load."""
HAT_WAVELENGTHS = 0.5
RADIAL_WAVELENGTHS = 10.0
THICKNESS_PER_HEIGHT = 0.2

SECTIONS = 64
TOP_WIRES = 64
LEGS = 16
RUNS_PER_ARM = 64
"""Legs times bundle wires: these cannot be folded together by symmetry."""
RUNS = 256
BUNDLE_WAVELENGTHS = 16.0
"""All the wire in one arm."""
COILS = 8
RADIALS = 1000
RULES = 16
TURNS = (0.25, 1e5)
STRANDS = 100_000
REACTANCE = (0.0, 1e8)
CAPACITANCE = (0.0, 1e-6)
SIDEBANDS = (0.01, 1e7)
SIDEBAND_SHARE = 0.4
"""Of the carrier's frequency."""
RADIAL_SETS = 8
SOLVED_RADIAL_WAVELENGTHS = 2.0
"""The limit for radials in the air. Buried ones may be longer, and are solved only this far."""
DEPTH = (1e-3, 10.0)
RODS = 64
ROD_LENGTH = (0.05, 100.0)
JACKET = (1e-6, 0.05)
LEAN = 85.0
"""Degrees."""
SUPPORTS = 8
SHUNT_WIRES = 12
BANDS = 16
CURRENT = (1e-6, 1e4)
FIELD = (1e-9, 1e4)
DISTANCE = (0.1, 1e7)
READINGS = 32
PARTS = 16
PART_INDUCTANCE = (1e-12, 100.0)
PART_CAPACITANCE = (1e-15, 1.0)
PART_RESISTANCE = (1e-6, 1e9)
RATIO = (1e-6, 1e6)
"""Of a transformer's impedances."""
CABLE_LENGTH = (0.0, 1e4)
CABLE_LOSS = 100.0
"""Decibels, when matched."""
VOLTAGE = (1.0, 1e7)
MODULATION = (0.0, 2.0)
SWR = (1.0, 1e4)
END_EFFECT = (-1e4, 1e4)
ADDED_REACTANCE = (-1e8, 1e8)
STOCK_CAPACITORS = 24
COIL_FACTOR = (0.25, 4.0)
LOSS_SHARE = (1e-6, 1.0)
RADIATED_SHARE = (1e-12, 10.0)
RADIATION_MARGIN = (0.0, 1e4)
BEAMS = 8
BEAM_ELEMENTS = 40
WIRE_LEGS = 640
WIRES_WAVELENGTHS = 48.0
"""All the further wires together."""
WIRES_REACH = 4.0
"""In wavelengths from the feed, as seen from above."""
LOADS = 32
ROOF_WAVELENGTHS = 2.0
"""A longer or wider rectangular roof is solved only this far across."""
VEHICLE = (0.3, 30.0)
VEHICLE_CLEARANCE = (0.02, 3.0)
BRACKET = 2.0
"""From a vehicle's body to its whip."""
SCREEN_ASPECT = 20
LOWEST_ROOF = 0.05
PLOT = (0.5, 1e5)
MASTS = 64
REEL = (0.5, 1e7)
"""Of wire for radials."""
