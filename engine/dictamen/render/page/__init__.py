"""Views and results as the JSON that the workbench's page draws. It words nothing itself."""
