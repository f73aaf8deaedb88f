//! Taking [polynomial bounds](crate::eval::polynomial_bounds) out of a field, which leaves one with constant bounds.

use crate::domain::{Domain, Indexing};
use crate::eval::leibniz;
use crate::eval::polynomial_bounds::PolynomialBounds;
use crate::limit::proof::Prover;
use crate::pieces::bezier::{extremes, ordinates};
use crate::pieces::nodes::Degree;
use crate::settings::bounds::Bounds;
use crate::settings::polynomial::Polynomial;
use crate::settings::scheme::Bound;
use crate::support::arrays::{PerAxis, map_axes};
use crate::support::error::{Number, fail};
use crate::support::interrupt;
use crate::support::simd::Isa;
use crate::support::units::{PowerOfTwo, WORKING_EXPONENT, power_of_two};
use crate::{Result, Scheme};

/// A bound's rounding, as a share of the sum of its terms' magnitudes.
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// For the proof that two bounds stay apart.
const HALVINGS: usize = 22;

/// The bounds must stay apart by this share of their least distance at a corner of the grid.
const TOLERANCE: f64 = 1e-12;

/// Whether the cubic or bicubic with this Bézier net can be shown never to fall below zero.
fn is_proved_positive(rank: usize, net: &[f64]) -> Result<bool> {
    let odds = Prover::new(rank, 4, Isa::Portable).odds(net, &[0.0; 16][..net.len()], HALVINGS, 0.0..1.0)?;
    Ok(odds <= 0.0)
}

/// One field's values in the caller's units, and where they came from.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub domain: &'a Domain,
    pub indexing: &'a Indexing<'a>,
    pub field: usize,
    pub data: &'a [f64],
}

impl PolynomialBounds {
    /// A scheme's bounds, if one of them is a polynomial.
    pub(super) fn new(scheme: &Scheme, domain: &Domain) -> Result<Option<Self>> {
        let Some(bounds) =
            scheme.bounds.filter(|bounds| bounds.iter().any(|bound| matches!(bound, Bound::Polynomial(_))))
        else {
            return Ok(None);
        };
        let sides = bounds.map(|bound| match bound {
            Bound::Constant(value) => value.is_finite().then(|| Polynomial::constant(value)),
            Bound::Polynomial(polynomial) => Some(polynomial),
        });
        let farthest = &PerAxis::from_fn(domain.rank(), |axis| extremes(&domain.axes[axis].ends().map(f64::abs))[1]);
        let magnitude: f64 = sides.iter().flatten().map(|side| side.magnitude(farthest)).sum();
        if !(64.0 * magnitude).is_finite() {
            fail!(TooLarge, "a polynomial bound overflows a double on the grid");
        }
        let (base, gap, range) = match sides {
            [Some(lower), Some(upper)] if upper.magnitude(farthest) < lower.magnitude(farthest) => {
                (upper, Some(upper.minus(&lower)), Bounds { lower: -1.0, upper: 0.0 })
            }
            [Some(lower), Some(upper)] => (lower, Some(upper.minus(&lower)), Bounds { lower: 0.0, upper: 1.0 }),
            [Some(lower), None] => (lower, None, Bounds { lower: 0.0, ..Bounds::NONE }),
            [None, Some(upper)] => (upper, None, Bounds { upper: 0.0, ..Bounds::NONE }),
            [None, None] => return Ok(None),
        };
        let bounds = Self { sides, base, gap, magnitude, range, clamped: scheme.is_clamped() };
        bounds.check_apart(domain)?;
        Ok(Some(bounds))
    }

    fn rounding(&self, side: usize, point: &[f64]) -> f64 {
        self.sides[side]
            .as_ref()
            .map_or(0.0, |bound| if bound.as_constant().is_some() { 0.0 } else { ROUNDING * bound.magnitude(point) })
    }

    /// Whether the bounds are farther apart at a point than their rounding.
    fn is_open_at(&self, point: &[f64]) -> bool {
        self.gap.is_none_or(|gap| gap.value(point) > self.rounding(0, point) + self.rounding(1, point))
    }

    fn check_apart(&self, domain: &Domain) -> Result<()> {
        let Some(gap) = self.gap else { return Ok(()) };
        let (rank, mut data, mut spare) = (domain.rank(), [0.0; 16], [0.0; 16]);
        let ends = PerAxis::from_fn(rank, |axis| domain.axes[axis].ends());
        let corner = |corner: usize| PerAxis::from_fn(rank, |axis| ends[axis][corner >> axis & 1]);
        // The gap is a cubic, so its values and slopes at the grid's corners give its Bézier net.
        for (k, datum) in data[..4_usize.pow(rank as u32)].iter_mut().enumerate() {
            *datum = gap.eval(&corner(k >> 1 & 1 | k >> 2 & 2), &[k & 1, k >> 2 & 1]);
        }
        let net = map_axes::<f64, 4, 4>(rank, [&mut data, &mut spare], |axis, line| {
            ordinates(line, ends[axis][1] - ends[axis][0])
        });
        let least_corner = (0..1 << rank).map(|k| gap.value(&corner(k))).fold(f64::INFINITY, f64::min);
        net.iter_mut().for_each(|ordinate| *ordinate -= TOLERANCE * least_corner);
        let is_open = (0..1 << rank).all(|k| self.is_open_at(&corner(k)));
        if !is_open || !is_proved_positive(rank, net)? {
            fail!(
                Argument,
                "the lower and upper bounds meet or cross on the grid; the upper must stay above the lower"
            );
        }
        Ok(())
    }

    /// Turns the nodes of F, whose values are the caller's `data` times
    /// `2^unit`, into those of `g`. Returns the bounds on `g` and its own unit.
    pub(super) fn enter(&self, source: Source, degree: Degree, unit: i32, nodes: &mut [f64]) -> Result<(Bounds, i32)> {
        let Source { domain, indexing, field, data } = source;
        let (rank, whole) = (domain.rank(), power_of_two(WORKING_EXPONENT));
        let (count, range) = (degree.node_size(rank), self.range.map(|end| end * whole));
        let orders_of: [_; 9] =
            std::array::from_fn(|number| PerAxis::from_fn(rank, |axis| degree.order_along(number, axis)));
        let scales = orders_of.map(|orders| PowerOfTwo::new(unit - domain.derivative_exponent(&orders)));
        let point_of = |at: &[usize]| PerAxis::from_fn(rank, |axis| domain.axes[axis].knots()[at[axis]]);
        let broken = |at: &[usize]| self.touched_side(&point_of(at), data[domain.index(at)]).err();
        for (index, node) in nodes.chunks_exact_mut(count).enumerate().filter(|(index, _)| !data[*index].is_nan()) {
            interrupt::poll(count)?;
            let at = domain.position(index);
            let (point, label) = (point_of(&at), || indexing.label("f", indexing.offset(field, &at)));
            let Ok(on_bound) = self.touched_side(&point, data[index]) else {
                // The caller's first offender, and not ours.
                let offenders =
                    indexing.offsets(field).filter_map(|offset| Some((offset, broken(&indexing.position(offset))?)));
                let (offset, (side, bound)) = offenders
                    .chain(broken(&at).map(|side| (indexing.offset(field, &at), side)))
                    .next()
                    .expect("this node is one");
                let (value, side) =
                    (data[domain.index(&indexing.position(offset))], ["below the lower", "above the upper"][side]);
                let [value, bound, excess] = [value, bound, (value - bound).abs()].map(Number);
                let excess = excess.rounded();
                fail!(
                    DataOutOfBounds,
                    [indexing.label("f", offset), " = {value} is {side} bound, which is {bound} there, by {excess}"]
                );
            };
            let jet = |polynomial: &Polynomial, number: usize| {
                scales[number].apply(polynomial.eval(&point, &orders_of[number]))
            };
            node.iter_mut().enumerate().for_each(|(number, f)| *f -= jet(&self.base, number));
            let Some(gap) = &self.gap else {
                node[0] = if on_bound.is_some() { 0.0 } else { node[0] };
                continue;
            };
            let width = jet(gap, 0);
            if !self.is_open_at(&point) {
                fail!(Argument, ["the lower and upper bounds meet at ", label(), ", to within their rounding"]);
            }
            if !(whole / width).is_finite() {
                fail!(
                    TooLarge,
                    ["the gap between the bounds at ", label(), " is too small beside the slopes for a double"]
                );
            }
            node[0] = on_bound.map_or(range.clamp(node[0] * (whole / width)), |side| [range.lower, range.upper][side]);
            // Each derivative of F less its base is one of `gap g`, in which only the highest of g's is unknown.
            for number in 1..count {
                let known = leibniz::terms(orders_of[number]).skip(1);
                let known = known.map(|(of_gap, of_g, ways)| {
                    ways * (jet(gap, degree.number_of(&of_gap)) / width) * node[degree.number_of(&of_g)]
                });
                node[number] = node[number] * (whole / width) - known.sum::<f64>();
            }
        }
        Ok((range, if self.gap.is_some() { WORKING_EXPONENT } else { unit }))
    }

    /// The side that a value is on to within its rounding, or else the side that it breaks and its height.
    fn touched_side(&self, point: &[f64], value: f64) -> std::result::Result<Option<usize>, (usize, f64)> {
        for (side, inward) in [(0, 1.0), (1, -1.0)] {
            let Some(bound) = self.sides[side].as_ref().map(|bound| bound.value(point)) else { continue };
            if (value - bound).abs() <= self.rounding(side, point) {
                return Ok(Some(side));
            }
            if inward * (value - bound) < 0.0 {
                return Err((side, bound));
            }
        }
        Ok(None)
    }
}
