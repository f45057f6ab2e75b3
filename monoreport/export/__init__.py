"""Results for other programs: JSON, NEC decks and sweeps."""
