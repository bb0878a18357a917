"""Bayesian estimation of a linearised model, from its `varobs` and `estimated_params`."""
