"""Seeded families of instances. The same arguments give the same network on every Python."""

from minpac.generators._abstract import clique, power_levels, random_digraph, set_cover, waterway
from minpac.generators._lattices import lattice, strip
from minpac.generators._points import random_points

__all__ = [
    "clique",
    "lattice",
    "power_levels",
    "random_digraph",
    "random_points",
    "set_cover",
    "strip",
    "waterway",
]
