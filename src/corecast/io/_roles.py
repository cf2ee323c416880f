"""Which column is the well, the depth, the zone and so on."""

import re

import numpy as np
import pandas as pd

from corecast.errors import InputError, suggest
from corecast.io._cells import as_numbers, as_texts
from corecast.io._nulls import without_nulls
from corecast.io._options import Choice, Reading
from corecast.io._source import Column, Source, listing
from corecast.wells import STANDARD_CURVES, Note, find_unit, name_key

Roles = dict[str, int]

_NEEDED = ("well", "depth", "top", "base")
_MAX_CODES = 200
_TIME_NAME = re.compile(r"(e|date|elapsed)?tim(e.*)?|date|twt|owt|时间", re.IGNORECASE)
_TIME_UNIT = re.compile(r"[mu]?s(ec|econds?)?|min|h|hr|d|hhmmss|hh:mm.*", re.IGNORECASE)
_DEPTH_WORD = re.compile(r"depth|(?<![a-z])(dept|md)(?![a-z])|深度|井深", re.IGNORECASE)
_OTHER_DEPTH = re.compile(r"tvd|vert|unit|shift|water|top|base|bot|垂|顶|底", re.IGNORECASE)
_WELL_WORD = re.compile(r"wel+[\s_]*(name|id)s?|.*井[名号]称?", re.IGNORECASE)


def find_roles(
    source: Source, reading: Reading, well: str | None = None, *, lenient: bool = False
) -> Roles:
    """The position of each role's column. A curve has one only if the user chose it."""
    roles = _chosen(source, reading, well or source.well, lenient)
    candidates: list[tuple[int, int, str]] = []
    for position, column in enumerate(source.columns):
        role, rank = reading.aliases.find(column.name) or ("", 0)
        if not role and _WELL_WORD.fullmatch(column.name):
            role, rank = "well", 1
        if role and role not in STANDARD_CURVES and not (role == "well" and source.indexed):
            candidates.append((rank, position, role))
    for _, position, role in sorted(candidates):
        is_free = role not in roles and position not in roles.values()
        if is_free and _suits(role, source.columns[position], source):
            roles[role] = position
    return roles


def chosen_roles(source: Source, reading: Reading, well: str | None = None) -> Roles:
    """Only the roles that the user gave."""
    return _chosen(source, reading, well or source.well, lenient=True)


def _chosen(source: Source, reading: Reading, well: str | None, lenient: bool) -> Roles:
    roles: Roles = {}
    for choice in reading.select(reading.columns, source.path, well):
        if (position := _position(choice.value, source.columns)) is not None:
            roles = {role: at for role, at in roles.items() if at != position}
            roles[choice.key] = position
            reading.used.add(choice)
        elif choice.prefix and choice.key in _NEEDED and not lenient:
            raise no_such_column(choice, source)
    return roles


def no_such_column(choice: Choice, source: Source) -> InputError:
    cure = suggest(choice.value, [column.name for column in source.columns])
    cause = f"there is no column {choice.value!r} for --column {choice}"
    return InputError(cause, file=source.path, place=source.part, cure=cure)


def _position(wanted: str, columns: list[Column]) -> int | None:
    for key in (str, name_key):
        for position, column in enumerate(columns):
            if key(wanted) in (key(column.heading), key(column.name)) and not wanted.isdecimal():
                return position
    return int(wanted) - 1 if wanted.isdecimal() and 1 <= int(wanted) <= len(columns) else None


def _suits(role: str, column: Column, source: Source) -> bool:
    """Whether the values bear the name out: a zone is no continuous number, a top is no text."""
    if role in ("well", "depth", "run"):
        return True
    cells = (
        pd.unique(column.cells) if isinstance(column.cells, np.ndarray) else column.cells.unique()
    )
    numbers = as_numbers(cells, source.decimal_comma)
    if role not in ("zone", "facies"):
        return not numbers.is_text
    values = np.unique(without_nulls(numbers.values, source.null)[0])
    values = values[~np.isnan(values)]
    if len(values) and numbers.counts:
        words = {text for text in as_texts(cells) if text and re.search(r"[^\d.,eE+-]", text)}
        if numbers.is_text or len(words) * 10 > len(values):
            return True
    is_code = len(values) <= _MAX_CODES and not (values % 1).any()
    # A column of zeros is more likely an unused curve than a zone.
    return bool(is_code and (role == "facies" or not len(values) or values.any()))


def find_depth(source: Source, roles: Roles, reading: Reading, notes: list[Note]) -> int:
    """The depth column, whether or not its name is a known one."""
    if "depth" in chosen_roles(source, reading):
        return roles["depth"]
    first = source.columns[0]
    if source.indexed and (_is_time(first) or _TIME_UNIT.fullmatch(source.depth_unit)):
        depths = [each.name for each in source.columns[1:] if _DEPTH_WORD.search(each.name)]
        depths = [source.columns[roles["depth"]].name] if roles.get("depth") else depths
        cure = f"To average its rows by depth, use --column depth={depths[0]}." if depths else None
        cause, cure = "the index is time, not depth", cure or "Export it against depth."
        raise InputError(cause, file=source.path, place=source.part, cure=cure)
    if source.indexed and _is_depth_index(source, roles, reading):
        if roles.get("depth") != 0:
            notes.append(Note("guess", f"the index {first.name} was taken for measured depth"))
        return 0
    if "depth" in roles:
        _check_one_depth(source, roles["depth"])
        return roles["depth"]
    position = _likely_depth(source, roles)
    message = f"column {source.columns[position].name} was taken for depth; --column overrides"
    notes.append(Note("guess", message))
    return position


def _check_one_depth(source: Source, position: int) -> None:
    """Tables set side by side each have their own depths, which a row would mix up."""
    first = source.columns[position]
    for at, other in enumerate(source.columns):
        is_twin = re.sub(r"\.\d$", "", other.name).casefold() == first.name.casefold()
        if at != position and is_twin and other.unit == first.unit:
            pair = [as_numbers(each.cells, source.decimal_comma).values for each in (first, other)]
            if (np.abs(pair[0] - pair[1]) > 1e-3).any():
                raise InputError(
                    f"columns {position + 1} and {at + 1} are both {first.name}, but differ",
                    file=source.path,
                    place=source.part,
                    cure="Put tables that are side by side in files of their own, "
                    f"or choose one depth for all with --column depth={position + 1}.",
                )


def _is_time(column: Column) -> bool:
    return bool(_TIME_UNIT.fullmatch(column.unit)) or (
        bool(_TIME_NAME.fullmatch(column.name)) and not find_unit("depth", column.unit)
    )


def _is_depth_index(source: Source, roles: Roles, reading: Reading) -> bool:
    first = source.columns[0]
    if (found := reading.aliases.find(first.name)) and found[0] == "depth":
        return True
    if "depth" in roles or re.search(r"top|(?<=core|perf)t$", first.name, re.IGNORECASE):
        return False
    if source.header is not None and source.part:
        return bool(_DEPTH_WORD.search(first.name) and find_unit("depth", first.unit))
    return bool(find_unit("depth", first.unit or source.depth_unit))


def _likely_depth(source: Source, roles: Roles) -> int:
    names = [column.name for column in source.columns]
    worded = [n for n, name in enumerate(names) if _DEPTH_WORD.search(name)]
    worded = [n for n in worded if not _OTHER_DEPTH.search(names[n])]
    if len(worded) == 1 and not source.indexed:
        return worded[0]
    if not worded and names[0] == "COL1" and not any(each.heading for each in source.columns):
        first = as_numbers(source.columns[0].cells, source.decimal_comma).values
        steps = np.diff(first[~np.isnan(first)])
        is_one_way = (steps >= 0).all() or (steps <= 0).all()
        if is_one_way and np.count_nonzero(steps) > max(2, len(steps) / 2):
            return 0
    cause = "no depth column"
    if len(worded) > 1:
        cause = f"depth may be any of {listing([names[n] for n in worded])}"
    elif "top" in roles and "base" in roles:
        cause = "no depth column, only intervals, as in a core or tops table"
    cure = f"Name it with --column depth=NAME. The columns are {listing(names, 12)}."
    raise InputError(cause, file=source.path, place=source.part, cure=cure)


def stated_unit(
    column: Column, role: str | None, source: Source, reading: Reading, well: str | None
) -> tuple[str, bool]:
    """A column's unit, and whether the user gave it. Top and base also answer to "depth"."""
    roles = {role, "depth"} if role in ("top", "base", "tvd") else {role}
    for choice in reversed(reading.select(reading.units, source.path, well)):
        key = (reading.aliases.find(choice.key) or ("", 0))[0]
        is_named = name_key(choice.key) in (name_key(column.name), name_key(column.heading))
        if is_named or key in roles:
            reading.used.add(choice)
            return choice.value, True
    return column.unit, False
