"""Telling that two spellings name one class."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable


def class_key(name: object) -> str:
    """What all spellings of a class share.

    >>> {class_key(name) for name in ("Shale", "shale ", "SHALE")}, class_key(1.0)
    ({'shale'}, '1')
    """
    text = " ".join(unicodedata.normalize("NFKC", str(name)).casefold().split())
    return re.sub(r"^(-?\d+)\.0*$", r"\1", text)


def class_spellings(names: Iterable[object]) -> dict[str, str]:
    """For each text that is a rarer spelling of a class, the commonest one. Takes a Counter too."""
    usual: dict[str, str] = {}
    texts = [name for name, _ in Counter(names).most_common() if isinstance(name, str)]
    spellings = {name: usual.setdefault(class_key(name), name) for name in texts}
    return {name: spelling for name, spelling in spellings.items() if name != spelling}
