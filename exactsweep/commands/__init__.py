"""The subcommands of `exactsweep`."""
