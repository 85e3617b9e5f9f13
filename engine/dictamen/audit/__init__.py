"""For the auditor: records, their replay, and the second engine."""
