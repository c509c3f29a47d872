"""The inputs and the experiments of Zhou et al., "WDD: Weighted Delta Debugging"."""
