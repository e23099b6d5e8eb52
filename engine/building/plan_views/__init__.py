"""Pictures of the placed building, for the window and the dossier."""
