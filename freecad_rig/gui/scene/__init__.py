"""What is drawn on the model."""
