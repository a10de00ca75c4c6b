"""The import, audit, export and help dialogs."""
