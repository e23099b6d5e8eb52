"""The building's anchors: their schedule, and the action that anchors every wall."""
