"""Commands and task panels. Nothing here is public, and nothing here is named in a saved document."""
