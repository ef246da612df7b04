"""Regular expressions that cannot run away.

They run on Rust's regex engine, which pydantic brings along. It takes time in proportion to the text whatever the
pattern, so no timeout is needed, and the answer does not depend on how busy the machine is.
"""

from collections.abc import Callable
from functools import lru_cache

from pydantic_core import SchemaError, SchemaValidator, core_schema

from smw_gardener.model.site import BadValue

MAX_PATTERN_LENGTH = 1_000


@lru_cache(maxsize=256)
def matcher(pattern: str) -> Callable[[str], bool]:
    """Tells whether the whole of a text matches. Raises BadValue."""
    if len(pattern) > MAX_PATTERN_LENGTH:
        raise BadValue(f"a pattern has at most {MAX_PATTERN_LENGTH:,} characters")
    _compiled(pattern)  # by itself first, or "a)|(b" would slip through the brackets below
    return _compiled(f"^(?:{pattern})$").isinstance_python


def _compiled(pattern: str) -> SchemaValidator:
    try:
        return SchemaValidator(core_schema.str_schema(pattern=pattern, regex_engine="rust-regex"))
    except SchemaError as error:
        cause = str(error).splitlines()[-1].rpartition("rror: ")[2].rstrip(".")
        raise BadValue(f"the pattern cannot be used: {cause}") from None
