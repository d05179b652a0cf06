"""One engine for each family of metrics. No other place tells the families apart."""
