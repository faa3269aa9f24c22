"""The engines that visit no element: the product and the transfers."""
