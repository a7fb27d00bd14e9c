"""Step 6: give each series to its point, region or station."""

from peakcast.inputs.network.names import Names, Network

__all__ = ["Names", "Network"]
