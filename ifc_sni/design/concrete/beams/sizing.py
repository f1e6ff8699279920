"""Main bars that can be built: the fewest of one size that meet every limit."""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from ifc_sni.codes.edition import gap_in
from ifc_sni.codes.seismic import Ductility
from ifc_sni.design.bars import BarSet
from ifc_sni.design.bars.grades import Grade
from ifc_sni.design.bars.layout import LAYER_GAP, bars_per_layer, beam_layout
from ifc_sni.design.concrete.beams.flexure import (
    BeamShape,
    Bending,
    Code,
    bending,
    effective_depth,
    minimum_steel,
    required_steel,
)
from ifc_sni.model.section import Section
from ifc_sni.project.notation import BarGroup, Bars, bar_area

DIAMETERS = (10.0, 13.0, 16.0, 19.0, 22.0, 25.0, 29.0, 32.0)
MOST_STEEL = 0.025  # of bw d in one face; more cannot be placed and compacted
_LARGEST_USUAL = 25.0
_WIDEST_PITCH = 200.0  # proposed where no limit for cracks is held
_THREE_LAYERS_FROM = 700.0


class Counts(NamedTuple):
    """Bars of one size at one place."""

    top: int
    bottom: int


class Choice(NamedTuple):
    """The main bars of a beam."""

    diameter: float
    support: Counts
    span: Counts


class Sizer:
    """Chooses bars for one section. `frame` is None for a beam outside the moment frame."""

    def __init__(
        self,
        code: Code,
        section: Section,
        shape: BeamShape,
        grade: Grade,
        inset: float,
        frame: Ductility | None,
    ) -> None:
        self._code, self._section, self._shape = code, section, shape
        self._grade, self._inset, self._frame = grade, inset, frame
        self.fy = grade.fy
        self._least_strain = code.min_flexural_strain(fy=grade.fy)
        self._special = frame is Ductility.SPECIAL
        self._ductile = frame in (Ductility.SPECIAL, Ductility.INTERMEDIATE)
        self.bars = cache(self._bars)
        self.most = cache(self._most)
        self._strength = cache(self._work_out_strength)
        self._limits = cache(self._work_out_limits)
        self._balanced = cache(self._balance)
        smallest = 16.0 if self._special else 13.0 if shape.h >= 300 else 10.0
        self._sizes = sorted(DIAMETERS, key=lambda size: (size < smallest, abs(size - smallest)))
        self._usual = [size for size in DIAMETERS if smallest <= size <= _LARGEST_USUAL]
        self._most_per_bar = {size: self._bound(size) for size in DIAMETERS}
        self._verdict = cache(self._work_out_verdict)

    def choose(
        self,
        support: Sequence[float],
        span: Sequence[float],
        largest: float,
        overhung: Sequence[float] = (0.0, 0.0),
    ) -> Choice | None:
        """Return bars for (hogging, sagging): if it can, in one layer and up to `largest`.

        `overhung` is the hogging of any cantilever, at the support and in the span.
        """
        peak = max(*support, *span)
        for size in self._usual:
            per_layer = self._limits(size)[1]
            if size > largest or int(peak / self._most_per_bar[size]) > per_layer:
                continue
            choice = self._choice(size, support, span, overhung)
            if choice and max(*choice.support, *choice.span) <= per_layer:
                return choice
        for size in sorted(self._sizes, key=lambda size: size > largest):
            if choice := self._choice(size, support, span, overhung):
                return choice
        return None

    def fit(self, size: float, hogging: float, sagging: float) -> Counts | None:
        """Return the bars of one size for the moments at one place, or None if they do not fit."""
        least, _, most = self._limits(size)
        each = self._most_per_bar.get(size) or self._bound(size)
        top = max(int(hogging / each), least) if hogging or self._special else 2
        bottom = max(int(sagging / each), least) if sagging or self._special else 2
        while top <= most and bottom <= most:
            strength, crushes, brittle = self._verdict(size, top, bottom, False)
            if (hogging and crushes) or (strength < hogging and brittle):
                bottom += 1
            elif strength < hogging:
                top += 1
            else:
                strength, crushes, brittle = self._verdict(size, bottom, top, True)
                if (sagging and crushes) or (strength < sagging and brittle):
                    top += 1
                elif strength < sagging:
                    bottom += 1
                else:
                    return Counts(top, bottom)
        return None

    def _bound(self, size: float) -> float:
        """No bar gives more than its force times the whole depth, so a search starts from there."""
        return float(
            self._code.PHI_TENSION * bar_area(size) * self.fy * (self._shape.h - self._inset)
        )

    def _work_out_verdict(
        self, size: float, count: int, opposite: int, sagging: bool
    ) -> tuple[float, bool, bool]:
        """Return φ Mn, whether it crushes too soon, and whether opposite bars would raise φ."""
        state = self._strength(size, count, opposite, sagging)
        brittle = state.phi < self._code.PHI_TENSION and opposite < count
        return state.design, state.eps_t < self._least_strain, brittle

    def _choice(
        self,
        size: float,
        support: Sequence[float],
        span: Sequence[float],
        overhung: Sequence[float],
    ) -> Choice | None:
        at_support = self.fit(size, *support)
        in_span = at_support and self.fit(size, *span)
        if not (at_support and in_span):
            return None
        if any(overhung):
            at_support = self._for_cantilever(size, at_support, overhung[0])
            in_span = self._for_cantilever(size, in_span, overhung[1])
        loaded = (support[0] > 0, support[1] > 0, span[0] > 0, span[1] > 0)
        return self._balanced(Choice(size, at_support, in_span), loaded)

    def _for_cantilever(self, size: float, counts: Counts, mu: float) -> Counts:
        """Add top bars up to a cantilever's As,min, or a third more than its moment needs."""
        code, shape, top = self._code, self._shape, counts.top
        while top <= self._limits(size)[2]:
            d = effective_depth(shape, self.bars(size, top, True))
            needed = required_steel(code, shape, mu, d=d, fy=self.fy, sagging=False)
            least = minimum_steel(code, shape, d, self.fy, cantilever_top=True)
            if top * bar_area(size) >= min(least, 4 / 3 * needed):
                break
            top += 1
        return Counts(top, counts.bottom)

    def _balance(self, choice: Choice, loaded: tuple[bool, ...]) -> Choice | None:
        """Add bars until the strengths are in the proportions that a ductile frame needs."""
        size, counts = choice.diameter, [*choice.support, *choice.span]
        # A third of the bottom bars run on into the supports.
        counts[1] = max(counts[1], math.ceil(counts[3] / 3))
        while max(counts) <= self._limits(size)[2]:
            states = [self._strength(size, counts[n], counts[n ^ 1], bool(n % 2)) for n in range(4)]
            least = [0.0] * 4
            if self._ductile:
                hogging, largest = states[0].mn, max(states[0].mn, states[1].mn)
                least = [self._code.min_span_strength(largest=largest, special=self._special)] * 4
                face = self._code.min_face_sagging_strength(hogging=hogging, special=self._special)
                least[1] = max(least[1], face)
            short = [n for n in range(4) if states[n].mn < least[n]]
            short += [n ^ 1 for n in range(4) if loaded[n] and states[n].eps_t < self._least_strain]
            if not short:
                return Choice(size, Counts(*counts[:2]), Counts(*counts[2:]))
            counts[short[0]] += 1
        return None

    def _most(self, sagging: bool) -> float:
        """Return the largest φ Mn of any bars that fit, with as many in compression."""
        states = (
            self._strength(size, most, most, sagging)
            for size in DIAMETERS
            if (most := self._limits(size)[2]) >= 2
        )
        limit = self._least_strain
        return max((state.design for state in states if state.eps_t >= limit), default=0.0)

    def _bars(self, size: float, count: int, top: bool) -> BarSet:
        bars = Bars((BarGroup(count, size),))
        return beam_layout(self._section, bars, self._inset, self._grade, top=top)

    def _work_out_strength(self, size: float, count: int, opposite: int, sagging: bool) -> Bending:
        tension, compression = (
            self.bars(size, count, not sagging),
            self.bars(size, opposite, sagging),
        )
        return bending(self._code, self._shape, tension, compression, sagging=sagging)

    def _work_out_limits(self, size: float) -> tuple[int, int, int]:
        """Return the fewest bars in a face in tension, the most in a layer, and the most in all."""
        shape, inner = self._shape, self._shape.bw - 2 * self._inset
        per_layer = bars_per_layer(inner, size)
        room = int((shape.h / 2 - self._inset + LAYER_GAP / 2) // (size + LAYER_GAP))
        layers = min(3 if shape.h >= _THREE_LAYERS_FROM else 2, room)
        if per_layer < 2 or layers < 1:
            return 2, per_layer, 0
        d = shape.h - self._inset - size / 2
        most = per_layer * layers
        while most >= 2 and most * bar_area(size) > MOST_STEEL * shape.bw * (
            shape.h / 2 + self.bars(size, most, True).level
        ):
            most -= 1
        spacing = _WIDEST_PITCH
        if not gap_in(self._code, "max_crack_control_spacing"):
            spacing = self._code.max_crack_control_spacing(fy=self._grade.fy, cover=self._inset)
        least = max(
            2,
            math.ceil(minimum_steel(self._code, shape, d, self._grade.fy) / bar_area(size)),
            math.ceil((inner - size) / max(spacing, 2 * size)) + 1,
        )
        return least, per_layer, most
