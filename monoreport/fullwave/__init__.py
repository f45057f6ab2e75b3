"""Wires to currents and impedances, by the method of moments. It gives numbers, and no sentences.

Filling the soil's part of the matrix is the costly step, so little is filled twice:

- Each block of the matrix is kept under the shape of the wires that it joins. A variation that moves a coil, or changes
  the top load or the height a little, reuses the radials' blocks. Another soil reuses all that is in the air.
- All the radials at one depth are integrated together, and wires of about one length share a table of the soil's
  integrals, which is interpolated once to each height of a grid. Each set of radials is integrated against every other.
- Pairs of a grid's segments that are shifts of each other are integrated once. A grid is cut for its band's wavelength,
  so no band can use another's matrix, but a band that is tuned again uses the equations that it has already solved.
- The stores of blocks and tables are bounded, and a result has the same digits whether or not they held any part of it.
- A solution keeps only the few currents that its ports can drive, and no square matrix. Idle models share a bounded
  store for the arrays that they could fill again, so those do not pile up with the bands.
"""
