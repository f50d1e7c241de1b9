"""The algorithms of the ParaView Python plugin."""
