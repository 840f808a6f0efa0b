"""The righting moment, from whatever the user has."""
