"""For the maintainer: checking, comparing and starting a norm's files."""
