"""Graph classes, recognised with a certificate for each yes and an obstruction for each no."""

from .evidence import Obstruction
from .membership import CLASSES, GraphClassError, Membership, classify

__all__ = ["CLASSES", "GraphClassError", "Membership", "Obstruction", "classify"]
