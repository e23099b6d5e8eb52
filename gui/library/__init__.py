"""Ready-made members and build-ups, and the sites and templates that the office keeps."""
