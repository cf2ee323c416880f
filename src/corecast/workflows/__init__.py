"""One module per command. Their functions are public as `corecast.train` and so on."""
