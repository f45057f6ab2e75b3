"""The sections of a design's dossier."""
