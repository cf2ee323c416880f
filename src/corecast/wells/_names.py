"""Telling that two spellings name one well."""

import difflib
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from functools import lru_cache

_PREFIXES = ("no", "uk", "well")


@lru_cache(maxsize=65536)
def well_key(name: str) -> tuple[str, ...]:
    """A name's letters and numbers. Numbers stay apart, for 1-11 and 11-1 are different wells."""
    text = unicodedata.normalize("NFKC", name).casefold()
    text = re.sub(r"(?<=[^\W\d_])[\s_\-./]+(?=[^\W\d_])", "", text)
    return tuple(re.findall(r"\d+|[^\W\d_]+|[+*']", text)) or (text,)


@lru_cache(maxsize=65536)
def _bare_key(name: str) -> tuple[str, ...]:
    """Also without a country prefix, the word "well" and the zeros that pad a part."""
    parts = list(well_key(name.strip().removesuffix("井")))
    if len(parts) > 1 and parts[0] in _PREFIXES:
        del parts[0]
    return tuple(part.lstrip("0") for part in parts) if len(parts) > 1 else tuple(parts)


def _same_when_joined(name: str, other: str) -> bool:
    """``204193A`` is ``204/19-3A``, but with only two numbers, ``W11`` need not be ``W1-1``."""
    counts = sorted(sum(part.isdigit() for part in well_key(each)) for each in (name, other))
    return counts[0] == 1 and counts[1] >= 3


def match_well_names(names: Iterable[str], well_names: Iterable[str]) -> dict[str, str]:
    """The well that each name stands for. Names that match none, or several, are left out.

    >>> match_well_names(["15_9-19a", "1-11"], ["15/9-19 A", "11-1"])
    {'15_9-19a': '15/9-19 A'}
    """
    wanted, wells = list(dict.fromkeys(names)), list(dict.fromkeys(well_names))
    matches: dict[str, str] = {}
    keys: list[Callable[[str], Hashable]] = [str.strip, well_key, _bare_key, _joined]
    for key in keys:
        # A well that was matched closely is not also given the names that merely resemble it.
        taken = set() if key is well_key else set(matches.values())
        candidates = defaultdict(list)
        for well in wells:
            candidates[key(well)].append(well)
        for name in wanted:
            found = candidates.get(key(name), [])
            if name in matches or len(found) != 1 or found[0] in taken:
                continue
            if key is not _joined or _same_when_joined(name, found[0]):
                matches[name] = found[0]
        if len(matches) == len(wanted):
            break
    return matches


def _joined(name: str) -> str:
    return "".join(well_key(name))


def nearest_names(name: str, well_names: Iterable[str]) -> list[str]:
    """Up to three wells whose names are most like `name`."""
    known = {well.casefold(): well for well in well_names}
    return [known[key] for key in difflib.get_close_matches(name.casefold(), known, 3, cutoff=0.3)]
