"""Converts between the two ways of counting years before the common era.

A wiki counts as historians do: 1 BC is -1, and there is no year 0. Calendar arithmetic and XML Schema count as
astronomers do: 1 BC is 0.
"""


def astronomical_year(historical: int) -> int:
    return historical + 1 if historical < 0 else historical


def historical_year(astronomical: int) -> int:
    return astronomical - 1 if astronomical <= 0 else astronomical
