"""`evaluate` and `template` against the logging companies' own curves in three public wells.

The curves that serve as answers are removed before corecast sees a well, and parameters are the
defaults unless stated. CORECAST_DATA names the folder that holds bakken, nmr-echoes and horn-river.

    python experiments/accuracy/shale.py
"""

import os
import sys
import tempfile
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import corecast
from corecast import physics
from corecast.errors import CorecastWarning
from corecast.io import read_tops, read_wells, write_csv
from corecast.wells import Well, assign_zones

SHALES = ("Upper Bakken", "Lower Bakken")
PEF_OFFSET = 1.3


def run(command: Any, well: Well, logs: pd.DataFrame, **settings: Any) -> Any:
    """Run a workflow on a copy of a well that holds only `logs`."""
    units = {name: curve.unit for name, curve in well.curves.items() if curve.unit}
    table = logs.rename(columns=lambda name: f"{name} ({units[name]})" if name in units else name)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "well.csv")
        write_csv(table.copy().rename_axis("depth").reset_index(), path)
        return command(logs=path, jobs=1, **settings)


def evaluated(well: Well, logs: pd.DataFrame, **settings: Any) -> pd.DataFrame:
    """The computed curves, row for row with the logs."""
    return run(corecast.evaluate, well, logs, **settings).curves.set_axis(logs.index)


def errors(pairs: dict[str, tuple[pd.Series, pd.Series]]) -> str:
    """Our error beside that of always answering with the vendor's mean."""
    rows = {}
    for name, (ours, theirs) in pairs.items():
        both = ours.notna() & theirs.notna()
        ours, theirs = ours[both], theirs[both]
        rows[name] = {
            "n": both.sum(),
            "their mean": theirs.mean(),
            "bias": (ours - theirs).mean(),
            "MAE": (ours - theirs).abs().mean(),
            "MAE of the mean": (theirs - theirs.mean()).abs().mean(),
            "r": ours.corr(theirs),
        }
    return pd.DataFrame.from_dict(rows, orient="index").round(2).to_string()


def bakken(folder: Path) -> None:
    (well,) = read_wells(folder / "logs")
    well = assign_zones(well, read_tops(folder / "Well Tops (Core).xlsx", wells=[well]))
    keys = {"POISSON": "PR", "PERM_SDR": "KSDR", "PERM_COATES": "KTIM"}
    logs = well.logs.drop(columns=[*keys.values(), "zone"])
    curves = evaluated(well, logs)
    print("bakken: relative error against the vendor")
    for ours, theirs in keys.items():
        key = well.logs[theirs]
        key = key.dropna() if theirs == "PR" else key[key > 0.05]
        error = (curves[ours][key.index] / key - 1).abs().fillna(np.inf)
        print(f"{ours:<12} n {len(error):>5}  median {error.median():.3%}  worst {error.max():.3%}")
    zones = well.logs["zone"].cat.add_categories("all other rock").fillna("all other rock")
    toc = curves["TOC"].dropna().groupby(zones, observed=True)
    print(toc.agg(mean_toc="mean", share_over_2=lambda own: (own > 2).mean()).round(3), "\n")
    bakken_template(well, well.logs[["DT", "DTS", "RHOB", "TCMR", "zone"]])


def bakken_template(well: Well, logs: pd.DataFrame) -> None:
    logs = logs[logs["zone"].isin(SHALES)]
    rows = {"default template, both shales": scored(physics.Template(), logs)}
    for anchor in (None, "TCMR"):
        for zones in (SHALES, SHALES[:1], SHALES[1:]):
            settings = {"zones": zones, "calibrate": True, "porosity_curve": anchor}
            fitted = run(corecast.template, well, logs, **settings).template
            unseen = [zone for zone in SHALES if zone not in zones]
            title = f"fitted to {zones[0]}, on {unseen[0]}" if unseen else "fitted to both, on both"
            title += " (with NMR porosity)" if anchor else ""
            rows[title] = scored(fitted, logs[logs["zone"].isin(unseen or SHALES)])
    print(pd.DataFrame.from_dict(rows, orient="index").round(2).to_string(), "\n")


def scored(template: physics.Template, logs: pd.DataFrame) -> dict[str, float]:
    rock = physics.Elastic.from_slowness(logs["DT"], logs["DTS"], logs["RHOB"])
    found = physics.TemplateInverter(template)(rock.p_impedance, rock.s_impedance, rock.density)
    nmr = 100 * logs["TCMR"]
    return {
        "n": len(logs),
        "on it, %": 100 * (1 - found.off_template.mean()),
        "mean misfit, %": 100 * found.misfit.mean(),
        "kerogen": template.minerals["kerogen"],
        "porosity MAE, p.u.": (100 * found.porosity - nmr).abs().mean(),
        "MAE of the mean": (nmr - nmr.mean()).abs().mean(),
    }


def nmr_echoes(folder: Path) -> None:
    (well,) = read_wells(folder)
    vendor = well.logs[["MPHIA", "TPHIC", "MBVIA"]]
    curves = 100 * evaluated(well, well.logs.drop(columns=vendor.columns))
    pairs = {
        "PHI_NMR against MPHIA": (curves["PHI_NMR"], vendor["MPHIA"]),
        "PHI_EFFECTIVE against MPHIA": (curves["PHI_EFFECTIVE"], vendor["MPHIA"]),
        "PHI_FREE against MPHIA − MBVIA": (curves["PHI_FREE"], vendor["MPHIA"] - vendor["MBVIA"]),
    }
    print("nmr-echoes: porosity units", errors(pairs), "", sep="\n")


def horn_river(folder: Path) -> None:
    (well,) = read_wells(folder)
    ordinary = ["GR", "CGR", "RT", "DT", "RHOB", "NPHI", "PEF", "CALI"]
    logs = well.logs[ordinary]
    curves = evaluated(well, logs)
    # Not a blind test: the offset was tried after the default's error had been seen. It is the
    # report's own figure for PEF in clay-rich rock, less the usual 3.3.
    corrected = evaluated(well, logs, minerals={"pef_offset": PEF_OFFSET})
    vendor = 100 * well.logs[["WTOC", "WQFM", "WCARB", "WCLAY", "WPYR"]]
    # The vendor's fractions are of all the dry rock, and ours of its minerals alone.
    minerals = vendor.drop(columns="WTOC")
    minerals = 100 * minerals.div(minerals.sum(axis=1, skipna=False), axis=0)
    names = {"W_QUARTZ": "WQFM", "W_CARBONATE": "WCARB", "W_CLAY": "WCLAY", "W_PYRITE": "WPYR"}
    pairs = {name: (curves[name], vendor["WTOC"]) for name in curves if name.startswith("TOC")}
    pairs |= {ours: (100 * curves[ours], minerals[theirs]) for ours, theirs in names.items()}
    for ours, theirs in names.items():
        pairs[f"{ours}, PEF less {PEF_OFFSET}"] = (100 * corrected[ours], minerals[theirs])
    print("horn-river: wt%", errors(pairs), sep="\n")


if __name__ == "__main__":
    if not (data := os.environ.get("CORECAST_DATA")):
        sys.exit("Set CORECAST_DATA to the folder of public data.")
    warnings.simplefilter("ignore", CorecastWarning)
    bakken(Path(data, "bakken"))
    nmr_echoes(Path(data, "nmr-echoes"))
    horn_river(Path(data, "horn-river"))
