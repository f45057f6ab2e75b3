"""What the handbook, the solver and the station models all stand on."""
