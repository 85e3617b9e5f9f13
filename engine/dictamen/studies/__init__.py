"""For the assessor: comparing editions, other readings, sweeps and mitigation."""
