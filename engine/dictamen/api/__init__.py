"""Every use case, once. The command line, the workbench and Python programs all call these."""
