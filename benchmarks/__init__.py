"""Times exactsweep beside its peers. `make bench` runs all; `make bench ONLY=name` runs one."""
