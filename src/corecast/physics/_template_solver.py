"""Finding the point of a template that is nearest to a reading.

Readings are the logarithms of P impedance, S impedance and density, so that distance is relative
error. The unknowns are porosity, porosity over aspect ratio (which measures crack density) and
quartz. In those the model is nearly linear, and the template is bounded by planes, so that
Gauss–Newton steps converge at once. Arrays hold one column per point.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from corecast.physics._eias import eias_moduli
from corecast.physics._template import Template

Array = NDArray[np.floating]


@dataclass(frozen=True, eq=False)
class Tangent:
    """The template's linear approximation at some points.

    Attributes
    ----------
    unknowns, readings : where it touches, (3, n).
    inverse : the change in the unknowns per change in the readings, (3, 3, n).
    escapes : for each bound, the cheapest way to move one unit across it, (4, 3, n).
    """

    unknowns: Array
    readings: Array
    inverse: Array
    escapes: Array


class Solver:
    """The template in the solver's coordinates."""

    def __init__(self, template: Template) -> None:
        self.template = template
        (thin, thick) = template.aspect
        self._normals = np.array([[1, 0, 0], [0, 0, 1], [-1 / thick, 1, 0], [-1 / thin, 1, 0]])
        self._bounds = (template.porosity, template.quartz, (0.0, np.inf), (-np.inf, 0.0))
        self._scale = np.array([template.porosity[1], template.porosity[1] / thin, 1.0])
        # Density, and the Voigt and Reuss sums of both moduli, are straight lines in quartz.
        base = sum(share * self._mixed(name) for name, share in template.minerals.items())
        self._no_quartz = (base + template.room * self._mixed("clay")).tolist()
        self._per_quartz = (self._mixed("quartz") - self._mixed("clay")).tolist()

    def _mixed(self, name: str) -> Array:
        solid = self.template.material(name)
        return np.array(
            [solid.density, solid.bulk / 2, 2 / solid.bulk, solid.shear / 2, 2 / solid.shear]
        )

    def readings(self, unknowns: Array) -> Array:
        """What the template predicts, in the precision of `unknowns`."""
        porosity, cracks, quartz = unknowns
        rock = self.template
        density, voigt_bulk, reuss_bulk, voigt_shear, reuss_shear = (
            start + slope * quartz
            for start, slope in zip(self._no_quartz, self._per_quartz, strict=True)
        )
        bulk, shear = eias_moduli(
            voigt_bulk + 1 / reuss_bulk,
            voigt_shear + 1 / reuss_shear,
            float(rock.fluid.bulk),
            porosity,
            porosity / cracks,
            float(rock.crack_share),
            rock.frequency,
        )
        density += porosity * (float(rock.fluid.density) - density)
        result = np.stack([(bulk + 4 / 3 * shear) * density, shear * density, density])
        np.log(result, out=result)
        result[:2] *= 0.5
        return result

    def grid(self, count: int) -> Array:
        """The unknowns at `count` nodes along each axis."""
        porosity, _, quartz = (axis.ravel() for axis in self.template.nodes((count,) * 3))
        aspect = np.tile(np.repeat(np.geomspace(*self.template.aspect, count), count), count)
        return np.stack([porosity, porosity / aspect, quartz])

    def tangent(self, unknowns: Array) -> Tangent:
        """Linearise the template at `unknowns`."""
        readings, nudge = self.readings(unknowns), 1e-7
        moved = (self.readings(unknowns + step[:, None]) for step in np.diag(nudge * self._scale))
        slopes = np.stack([(there - readings) / nudge for there in moved])
        # The trace of damping keeps a step finite where an axis has no effect.
        gram = np.einsum("irn,jrn->ijn", slopes, slopes) + 1e-11 * np.eye(3)[..., None]
        covariance = _inverse(gram) * self._scale[:, None, None]
        inverse = np.einsum("ijn,jrn->irn", covariance, slopes)
        escapes = np.einsum("ijn,bj->bin", covariance, self._normals * self._scale)
        escapes /= np.einsum("bin,bi->bn", escapes, self._normals)[:, None]
        return Tangent(unknowns, readings, inverse, escapes)

    def confine(self, unknowns: Array, escapes: Array, sweeps: int) -> Array:
        """Move points onto the template by the way that changes their readings least.

        This is Hildreth's method: meet each bound in turn, first undoing its last correction.
        """
        normals = self._normals.astype(unknowns.dtype)
        excess = [np.zeros_like(unknowns[0]) for _ in normals]
        move = np.empty_like(unknowns)
        for _ in range(sweeps):
            for bound, (low, high) in enumerate(self._bounds):
                level = normals[bound] @ unknowns
                level += excess[bound]
                level -= level.clip(float(low), float(high))
                excess[bound] -= level
                unknowns += np.multiply(escapes[bound], excess[bound], out=move)
                excess[bound] = level
        return self.clip(unknowns)

    def clip(self, unknowns: Array) -> Array:
        """Put points onto the template, in place, axis by axis."""
        porosity, cracks, quartz = unknowns
        thin, thick = map(float, self.template.aspect)
        porosity.clip(*self.template.porosity, out=porosity)
        quartz.clip(*self.template.quartz, out=quartz)
        np.minimum(np.maximum(cracks, porosity / thick), porosity / thin, out=cracks)
        return unknowns

    def nearest(self, readings: Array, start: Array | None = None, steps: int = 4) -> Array:
        """The unknowns that fit `readings` best, from `start` or the nearest of a few nodes."""
        if start is None:
            nodes = self.grid(5)
            predicted = self.readings(nodes)
            closeness = readings.T @ predicted - (predicted**2).sum(axis=0) / 2
            start = nodes[:, closeness.argmax(axis=1)]
        unknowns = self.clip(start.copy())
        for _ in range(steps):
            tangent = self.tangent(unknowns)
            free = unknowns + apply(tangent.inverse, readings - tangent.readings)
            unknowns = self.confine(free, tangent.escapes, sweeps=12)
        return unknowns


def apply(matrices: Array, vectors: Array) -> Array:
    """Multiply each column of `vectors` by its own 3 × 3 matrix."""
    return np.einsum("ijn,jn->in", matrices, vectors)


def _inverse(symmetric: Array) -> Array:
    """By cofactors, which for 3 × 3 is many times faster than a solver called on each."""
    first, second, third = symmetric
    pairs = ((second, third), (third, first), (first, second))
    cofactors = np.stack([np.cross(left, right, axis=0) for left, right in pairs])
    return cofactors / (first * cofactors[0]).sum(axis=0)
