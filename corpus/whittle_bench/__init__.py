"""The code behind `corpus/bench`."""
