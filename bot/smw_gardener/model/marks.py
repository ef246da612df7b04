"""The names under which the wiki finds the pages that show a warning."""

from smw_gardener.model.facts import prop
from smw_gardener.model.values import CATEGORY, Page

TRACKING_CATEGORY = "Pages with constraint violations"
# A category in a category passes its members on, so category pages must not share the tracking category above.
CATEGORY_TRACKING_CATEGORY = "Categories with constraint violations"
VIOLATION_PROPERTY = "Gardener violation"

MARKS = {prop(VIOLATION_PROPERTY), Page(CATEGORY, TRACKING_CATEGORY), Page(CATEGORY, CATEGORY_TRACKING_CATEGORY)}
"""They are the bot's own output, so rules can neither read nor write them."""
