"""What can be learnt from results: comparisons, checks, mitigation, sweeps and records."""
