"""What every other package stands on: bilingual text, errors, limits and safe file access."""
