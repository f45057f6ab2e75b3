"""From an antenna's currents and impedance to a station: losses, coils, match, stresses, bandwidth and rules."""
