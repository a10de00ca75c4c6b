"""Clothing Planner. `clothing_gui.api` is the public Python interface; all else may change."""

__version__ = "1.0.0"
