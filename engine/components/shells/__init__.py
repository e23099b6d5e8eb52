"""What the kinds that are meshed with shell elements share: the model, its loads, its checks and its views."""
