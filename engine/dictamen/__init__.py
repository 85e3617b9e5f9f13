"""Engineering safety norms as versioned YAML, with verdicts that cite the exact clause."""
