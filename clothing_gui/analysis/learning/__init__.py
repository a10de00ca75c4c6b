"""What the plant's records say of the study, its suppliers and the risk in its plan."""
