"""Fault trees in the Open-PSA Model Exchange Format (MEF)."""

from methods.faulttree.reading import read_mef
from methods.faulttree.writing import write_mef

__all__ = ["read_mef", "write_mef"]
