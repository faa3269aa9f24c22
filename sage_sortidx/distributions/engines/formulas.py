"""The engines that visit no element."""

from . import code_transfer, place_transfer, product

FORMULAS = product, code_transfer, place_transfer
