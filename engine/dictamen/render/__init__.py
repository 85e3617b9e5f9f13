"""Views as terminal text, HTML, PDF, workbooks and plots."""
