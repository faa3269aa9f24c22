"""The engines that visit no element."""

from . import code_transfer, place_transfer, product
from .set_transfer import engine as set_transfer

FORMULAS = product, code_transfer, place_transfer, set_transfer
