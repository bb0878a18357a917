"""What a round was built from."""
