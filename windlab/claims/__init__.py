"""A printed number, its recomputation, and the verdict."""
