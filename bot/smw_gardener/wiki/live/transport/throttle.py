"""Keeps to the pace that a pywikibot set-up asks for."""

import atexit
import os
import time
from collections.abc import Callable
from typing import Any

from smw_gardener.wiki.live.transport.library import quietly

DEFAULT_PUT_THROTTLE = 10


def new_throttle(pywikibot: Any, site: Any, *, has_setup: bool) -> Callable[..., None] | None:
    """pywikibot's throttle for the site. None if nobody chose a pace, in a set-up or in the calling script."""
    if not has_setup and pywikibot.config.put_throttle == DEFAULT_PUT_THROTTLE:
        return None

    class Throttle(pywikibot.throttle.Throttle):  # type: ignore[misc]
        """Shares the pace with the admin's other bots through their throttle.ctrl, but never makes that file."""

        def checkMultiplicity(self) -> None:
            if self._has_control_file():
                with quietly():
                    super().checkMultiplicity()
            else:
                self.process_multiplicity = 1
                self.checktime = time.time()

        def drop(self) -> None:
            if self._has_control_file():
                super().drop()

        @staticmethod
        def wait(seconds: float) -> None:
            time.sleep(seconds)  # pywikibot's own prints a line

        def _has_control_file(self) -> bool:
            return os.access(self.ctrlfilename, os.R_OK | os.W_OK)

    throttle = Throttle(site)
    atexit.register(throttle.drop)
    return throttle
