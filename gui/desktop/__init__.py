"""What the window needs of Qt and the system: display, language, preferences, clipboard and keys."""
