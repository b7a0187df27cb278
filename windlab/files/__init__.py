"""Reading people's files, and writing files without losing any."""
