"""What the owner means: the `Design`, its geometry and its limits."""
