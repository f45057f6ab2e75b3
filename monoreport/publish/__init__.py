"""Documents to HTML and PDF, and those to a site on the disk."""
