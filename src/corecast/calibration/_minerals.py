"""Grouping the single minerals of an XRD table into clay, carbonate and sand."""

import re
from collections.abc import Iterable, Mapping

import pandas as pd

from corecast.errors import InputError, suggest

MINERAL_GROUPS = ("clay", "carbonate", "sand")

# Names are compared in lower case, without units, spaces or punctuation.
_TOTALS = {
    "clay": "clay clays totalclay totalclays claytotal clayminerals tcl tclay vclay "
    "黏土 黏土矿物 黏土总量 黏土矿物总量 泥质",
    "carbonate": "carbonate carbonates totalcarbonate totalcarbonates carb "
    "碳酸盐 碳酸盐矿物 碳酸盐岩 灰质",
    "sand": "sand felsic siliceous qf qfm quartzfeldspar quartzfeldspars "
    "长英质 长英质矿物 石英长石 砂质 硅质 硅质矿物",
}
_SINGLES = {
    "clay": "illite ill illitemica mica muscovite smectite smec montmorillonite illitesmectite "
    "is mixedlayer mixedlayeris mixis mixim kaolinite kaol kao chlorite chl chol chlor "
    "chloritesmectite glauconite "
    "伊利石 蒙脱石 蒙皂石 高岭石 绿泥石 伊蒙混层 伊蒙间层 绿蒙混层 云母",
    "carbonate": "calcite cal calc dolomite dol dolo fedolomite ferroandolomite ankerite ank "
    "siderite sid aragonite magnesite 方解石 白云石 铁白云石 铁方解石 菱铁矿 文石 菱镁矿",
    "sand": "quartz qtz qz chert opal 石英",
}
_ALL_FELDSPAR = ("feldspar", "feldspars", "totalfeldspar", "fsp", "长石")
_POTASSIC = ("kfeldspar", "potassiumfeldspar", "kspar", "kfs", "kf", "orthoclase", "钾长石")
_SODIC = ("plagioclase", "plag", "pf", "albite", "斜长石", "钠长石")
_UNIT = re.compile(r"[(（\[].*?[)）\]]|\b(wt|vol|pct|percent|frac)\b|含量")
_LAB_PREFIX = re.compile(r"^(xrd|cw|cv|w|v)")


def mineral_columns(
    columns: Iterable[str], groups: Mapping[str, str] | None = None
) -> dict[str, list[str]]:
    """The columns that make up each group. A group's total is used in place of its minerals.

    `groups` adds or overrides ``{column: group}``; the group ``other`` leaves a column out.
    """
    stated = dict(groups or {})
    for column, group in stated.items():
        if group not in (*MINERAL_GROUPS, "other"):
            cure = suggest(group, (*MINERAL_GROUPS, "other"))
            raise InputError(f"{column!r} is put in the unknown group {group!r}", cure=cure)
    names = list(columns)
    free = [name for name in names if name not in stated]
    found = {group: _named(free, _SINGLES[group].split()) for group in MINERAL_GROUPS}
    whole, potassic, sodic = (_named(free, kind) for kind in (_ALL_FELDSPAR, _POTASSIC, _SODIC))
    found["sand"] += potassic + sodic + ([] if potassic and sodic else whole)
    return {
        group: (_named(free, _TOTALS[group].split())[:1] or found[group])
        + [name for name in names if stated.get(name) == group]
        for group in MINERAL_GROUPS
    }


def group_minerals(table: pd.DataFrame, groups: Mapping[str, str] | None = None) -> pd.DataFrame:
    """Sum an XRD table into ``clay, carbonate, sand``, in percent of those three.

    Minerals are known by their English and Chinese names and by common laboratory mnemonics.
    Pyrite, kerogen and the like belong to no group. A blank counts as none of that mineral,
    unless the whole row is blank.

    Parameters
    ----------
    table : a column per mineral, all in one unit. Other columns are ignored.
    groups : ``{column: group}`` for columns that are not recognised, or to override one.

    Examples
    --------
    >>> xrd = pd.DataFrame({"Quartz": [18], "Calcite": [45], "Illite": [27], "Pyrite": [10]})
    >>> group_minerals(xrd).iloc[0].to_dict()
    {'clay': 30.0, 'carbonate': 50.0, 'sand': 20.0}
    """
    members = mineral_columns(map(str, table.columns), groups)
    # One group may be truly absent from a rock. With two, this is no whole-rock analysis.
    if len(absent := [group for group, columns in members.items() if not columns]) > 1:
        raise InputError(
            f"no column holds {' or '.join(absent)} minerals",
            cure="Say which do under 'minerals' in the config, as 'Qz_wt: sand'.",
        )
    numbers = {
        group: table[columns].apply(pd.to_numeric, errors="coerce").clip(lower=0).sum(axis=1)
        for group, columns in members.items()
    }
    sums = pd.DataFrame(numbers, dtype=float)
    total = sums.sum(axis=1)
    return (100 * sums).div(total.where(total > 0), axis=0)


def _named(columns: Iterable[str], names: Iterable[str]) -> list[str]:
    known = set(names)
    return [column for column in columns if known & _spellings(column)]


def _spellings(column: str) -> set[str]:
    words = _UNIT.sub("", column.casefold().replace("_", " ").replace("粘", "黏"))
    plain = re.sub(r"\W|\band\b", "", words)
    return {plain, _LAB_PREFIX.sub("", plain)}
