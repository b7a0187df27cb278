"""Sensitivity and risk, for any model: a function of keyword arguments that returns a number."""
