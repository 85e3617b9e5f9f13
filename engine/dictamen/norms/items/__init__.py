"""What a norm's files hold, as types. Only data that the schemas accept is parsed."""
