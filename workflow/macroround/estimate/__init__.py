"""Estimators, and the procedure that applies them to a model's equations."""
