"""Start a plant's study from a few answers, with typical figures for the rest."""
