"""Results as people read them: terminal text, spreadsheets, HTML and PDF."""
