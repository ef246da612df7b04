"""Distances between places. As in the Maps extension, the earth is a sphere."""

from math import asin, atan2, cos, degrees, dist, radians, sin

from smw_gardener.model.values import Coordinates

_EARTH_RADIUS = 6_371_000  # metres


def metres_between(one: Coordinates, other: Coordinates) -> float:
    """Measures the shortest way along the surface."""
    chord = dist(_point(one), _point(other))
    return 2 * _EARTH_RADIUS * asin(min(chord / 2, 1))


def is_in_box(place: Coordinates, centre: Coordinates, metres: float) -> bool:
    """Whether Maps finds the place for `centre (metres)`.

    It searches no circle, but the box between the points that lie so far to the north, east, south and west.
    """
    north, east, south, west = (_destination(centre, bearing, metres) for bearing in (0, 90, 180, 270))
    return south.latitude < place.latitude < north.latitude and west.longitude < place.longitude < east.longitude


def _point(place: Coordinates) -> tuple[float, float, float]:
    """Gives the place's position in space, on a sphere of radius 1."""
    latitude, longitude = radians(place.latitude), radians(place.longitude)
    return cos(latitude) * cos(longitude), cos(latitude) * sin(longitude), sin(latitude)


def _destination(start: Coordinates, bearing: float, metres: float) -> Coordinates:
    """Follows a great circle that leaves `start` at that many degrees from north."""
    latitude, heading, arc = radians(start.latitude), radians(bearing), metres / _EARTH_RADIUS
    height = sin(latitude) * cos(arc) + cos(latitude) * sin(arc) * cos(heading)
    turn = atan2(sin(heading) * sin(arc) * cos(latitude), cos(arc) - sin(latitude) * height)
    return Coordinates(degrees(asin(max(-1, min(height, 1)))), start.longitude + degrees(turn))
