"""Sweeps over whole classes of graphs, and a search beyond them."""
