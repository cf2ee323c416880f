"""Inverting impedances and density on a template, fast enough for seismic volumes."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from corecast.physics._arrays import require_positive
from corecast.physics._template import Template
from corecast.physics._template_solver import Array, Solver, apply

Singles = NDArray[np.float32]

# Cells along the principal axes of the template's readings, longest first.
_CELLS = np.array([40, 20, 14])
_MARGIN = 0.04
# Points at a time: few enough for the work to stay in the processor's cache.
_BLOCK = 16384
# A misfit that is as good as none.
_EXACT = 2e-4


@dataclass(frozen=True, eq=False)
class TemplateInversion:
    """The result of inverting on a template, in single precision.

    Attributes
    ----------
    porosity, aspect, quartz : fractions; NaN off the template.
    porosity_error, aspect_error, quartz_error : the standard deviations that noise in the inputs
        causes, to first order and at most the length of the axis. They leave out the error of the
        template itself.
    misfit : the root-mean-square relative difference of the three inputs from the template.
    off_template : 1 where the misfit is over the limit, else 0; NaN where an input is missing.
    """

    porosity: Singles
    aspect: Singles
    quartz: Singles
    porosity_error: Singles
    aspect_error: Singles
    quartz_error: Singles
    misfit: Singles
    off_template: Singles


class TemplateInverter:
    """Maps P impedance, S impedance and density to porosity, aspect ratio and quartz.

    This is the inversion of Tan et al. (2021), to the template's nearest point rather than to a
    node. The space of readings is cut into cells, each solved once, so that a reading costs a
    look-up and two corrections. Make one inverter and call it many times.

    Parameters
    ----------
    template : the default is `Template()`.
    noise : the relative standard error of each input, for the uncertainty.
    max_misfit : readings further than this from the template are not on it.

    >>> rock = Template().forward(0.04, 0.003, 0.5)
    >>> found = TemplateInverter()(rock.p_impedance, rock.s_impedance, rock.density)
    >>> print(f"{found.porosity:.4f} {found.aspect:.5f} {found.quartz:.3f}")
    0.0400 0.00300 0.500
    """

    def __init__(
        self, template: Template | None = None, *, noise: float = 0.01, max_misfit: float = 0.02
    ) -> None:
        require_positive(noise=noise, max_misfit=max_misfit)
        self.template = template or Template()
        self.noise, self.max_misfit = float(noise), float(max_misfit)
        self._solver = Solver(self.template)
        centres = self._lay_out_cells()
        tangent = self._solver.tangent(self._solver.nearest(centres))
        offset = tangent.unknowns - apply(tangent.inverse, tangent.readings)
        parts = (offset, tangent.inverse.reshape(9, -1), tangent.escapes.reshape(12, -1))
        self._table = np.ascontiguousarray(np.vstack(parts).T, dtype=np.float32)
        # With liquid in the cracks a template bends too sharply for the cells alone.
        nodes = self._solver.readings(self._solver.grid(16)).astype(np.float32)
        self._bent = self._misfit(nodes, self._solve(nodes)[0]).max() > _EXACT

    def _lay_out_cells(self) -> Array:
        """Set the map from readings to cells, and return the readings at the cells' centres."""
        nodes = self._solver.readings(self._solver.grid(9))
        axes = np.linalg.eigh(np.cov(nodes))[1].T[::-1]
        low = (axes @ nodes).min(axis=1) - _MARGIN
        size = (np.ptp(axes @ nodes, axis=1) + 2 * _MARGIN) / _CELLS
        self._to_cells = (axes / size[:, None]).astype(np.float32)
        self._first_cell = (low / size).astype(np.float32)[:, None]
        cells = np.indices(tuple(_CELLS)).reshape(3, -1)
        return axes.T @ (low[:, None] + size[:, None] * (cells + 0.5))

    def __call__(
        self, p_impedance: ArrayLike, s_impedance: ArrayLike, density: ArrayLike
    ) -> TemplateInversion:
        """Invert impedances (km/s·g/cm³) and density (g/cm³) of any one shape."""
        inputs = np.broadcast_arrays(p_impedance, s_impedance, density)
        columns = [values.reshape(-1) for values in inputs]
        result = np.empty((8, inputs[0].size), np.float32)
        for start in range(0, inputs[0].size, _BLOCK):
            rows = slice(start, start + _BLOCK)
            block = np.array([column[rows] for column in columns], dtype=np.float32)
            self._invert_block(block, result[:, rows])
        return TemplateInversion(*result.reshape(8, *inputs[0].shape))

    def _invert_block(self, block: Singles, result: Singles) -> None:
        with np.errstate(divide="ignore", invalid="ignore"):
            readings = np.log(block)
            missing = ~np.isfinite(readings.sum(axis=0))
        readings[:, missing] = 0
        unknowns, inverse = self._solve(readings)
        misfit = self._misfit(readings, unknowns)
        if self._bent:
            self._refine(readings, unknowns, misfit)
        misfit[missing] = np.nan
        porosity, cracks, quartz = unknowns
        aspect = porosity / cracks
        result[0], result[1], result[2] = porosity, aspect, quartz
        inverse[1] = (inverse[0] - aspect * inverse[1]) / cracks  # From crack density to aspect.
        errors = self.noise * np.sqrt(np.einsum("ijn,ijn->in", inverse, inverse))
        axes = (self.template.porosity, self.template.aspect, self.template.quartz)
        np.minimum(errors, np.diff(np.array(axes, dtype=np.float32)), out=result[3:6])
        result[:6] *= np.where(misfit <= self.max_misfit, np.float32(1), np.float32(np.nan))
        result[6], result[7] = misfit, (misfit > self.max_misfit) + 0 * misfit

    def _misfit(self, readings: Array, unknowns: Array) -> Array:
        residual = readings - self._solver.readings(unknowns)
        return np.sqrt(np.einsum("in,in->n", residual, residual) / 3)

    def _refine(self, readings: Singles, unknowns: Array, misfit: Array) -> None:
        """Solve in full, in place, the points that are near the template but not on it."""
        near = np.flatnonzero((misfit > _EXACT / 20) & (misfit < 2 * self.max_misfit))
        better = self._solver.nearest(readings[:, near], unknowns[:, near].astype(float))
        unknowns[:, near], misfit[near] = better, self._misfit(readings[:, near], better)

    def _solve(self, readings: Singles) -> tuple[Array, Array]:
        cell = self._to_cells @ readings - self._first_cell
        cell = cell.clip(0, (_CELLS[:, None] - 1).astype(np.float32)).astype(np.int32)
        rows = (cell[0] * _CELLS[1] + cell[1]) * _CELLS[2] + cell[2]
        local = np.ascontiguousarray(self._table.take(rows, axis=0).T)
        inverse, escapes = local[3:12].reshape(3, 3, -1), local[12:].reshape(4, 3, -1)
        unknowns = self._solver.confine(local[:3] + apply(inverse, readings), escapes, sweeps=1)
        unknowns += apply(inverse, readings - self._solver.readings(unknowns))
        return self._solver.confine(unknowns, escapes, sweeps=4), inverse
