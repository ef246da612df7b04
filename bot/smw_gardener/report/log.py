"""The daemon's log. It speaks when a pass has news, and names each problem once."""

import logging

from smw_gardener.garden.result import Result
from smw_gardener.model.errors import Origin, Problem
from smw_gardener.report.as_json import print_json, result_json
from smw_gardener.report.terminal import tally

log = logging.getLogger(__name__)


class PassLog:
    def __init__(self, *, as_json: bool) -> None:
        self._as_json = as_json
        self._known: list[Problem] | None = None

    def __call__(self, result: Result) -> None:
        known = set(self._known or ())
        for problem in result.problems:
            if problem not in known:
                log.warning("%s: %s", Origin(problem.source, problem.line), problem.message)
        if result.edits or result.problems != self._known:
            log.info("%s", tally(result, is_dry=False))
            if self._as_json:
                print_json(result_json(result))
        self._known = result.problems
