"""The surveyor's computations within HTRS96: scale, distances, areas and heights."""
