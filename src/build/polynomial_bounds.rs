//! Taking [polynomial bounds](crate::eval::polynomial_bounds) out of a field, which leaves one with constant bounds.
//!
//! The caller's function is F, and the one that is left is `g`. A *side* is 0 for the lower bound and 1 for the upper.

use super::context::Context;
use crate::domain::Domain;
use crate::eval::leibniz;
use crate::eval::polynomial_bounds::PolynomialBounds;
use crate::limit::proof::Prover;
use crate::pieces::Orders;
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

/// A bound's rounding, as a share of the sum of its terms' magnitudes. Horner's rule takes some steps along each axis.
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// The bounds must be this many times below overflow, because their derivatives and ordinates are larger than they are.
const OVERFLOW_MARGIN: f64 = 64.0;

/// The bounds must stay apart by this share of their least distance at a corner of the grid.
const LEAST_SEPARATION: f64 = 1e-12;

/// How often the proof that they do may halve the grid. Each halving brings a net 4 times nearer to its polynomial, so
/// this many resolve a little less than [`LEAST_SEPARATION`].
const HALVINGS: usize = 22;

/// The ordinates of a cubic, and of a bicubic.
const CUBIC_NET: usize = 4;
const BICUBIC_NET: usize = CUBIC_NET * CUBIC_NET;

/// Polynomial bounds take at most two axes, where a quintic's node has this size.
const LARGEST_SURFACE_NODE: usize = 9;

/// Where a value lies, with respect to the bounds.
#[derive(Clone, Copy)]
enum Standing {
    Inside,
    /// On a bound, to within that bound's rounding.
    On {
        side: usize,
    },
    Beyond {
        side: usize,
        height: f64,
    },
}

/// What it takes to give a polynomial the same numbers as a node has: its value and derivatives, in working units.
struct NodeForm {
    degree: Degree,
    orders: [Orders; LARGEST_SURFACE_NODE],
    to_working_units: [PowerOfTwo; LARGEST_SURFACE_NODE],
}

impl NodeForm {
    fn new(domain: &Domain, degree: Degree, unit: i32) -> Self {
        debug_assert!(degree.node_size(domain.rank()) <= LARGEST_SURFACE_NODE);
        let orders =
            std::array::from_fn(|number| PerAxis::from_fn(domain.rank(), |axis| degree.order_along(number, axis)));
        let to_working_units = orders.map(|orders| PowerOfTwo::new(unit - domain.derivative_exponent(&orders)));
        Self { degree, orders, to_working_units }
    }

    fn number(&self, polynomial: &Polynomial, point: &[f64], number: usize) -> f64 {
        self.to_working_units[number].apply(polynomial.eval(point, &self.orders[number]))
    }

    /// Turns the derivatives of `separation * g` at a node into those of `g`, whose value it has already. `width` is
    /// the separation's value there. By Leibniz's rule each is the separation times the same derivative of `g`, plus
    /// terms in lower ones.
    fn divide_derivatives(&self, separation: &Polynomial, point: &[f64], width: f64, node: &mut [f64]) {
        let per_width = power_of_two(WORKING_EXPONENT) / width;
        for number in 1..node.len() {
            let lower_terms = leibniz::terms(self.orders[number]).skip(1).map(|(of_separation, of_g, ways)| {
                let separation_derivative = self.number(separation, point, self.degree.number_of(&of_separation));
                ways * (separation_derivative / width) * node[self.degree.number_of(&of_g)]
            });
            node[number] = node[number] * per_width - lower_terms.sum::<f64>();
        }
    }
}

impl PolynomialBounds {
    /// A scheme's bounds, if one of them is a polynomial.
    pub(super) fn new(scheme: &Scheme, domain: &Domain) -> Result<Option<Self>> {
        let Some(bounds) = &scheme.bounds else { return Ok(None) };
        if scheme.polynomial_bounds().next().is_none() {
            return Ok(None);
        }
        let sides = bounds.map(|bound| match bound {
            Bound::Constant(value) => value.is_finite().then(|| Polynomial::constant(value)),
            Bound::Polynomial(polynomial) => Some(polynomial),
        });
        let farthest = &PerAxis::from_fn(domain.rank(), |axis| extremes(&domain.axes[axis].ends().map(f64::abs))[1]);
        let magnitude: f64 = sides.iter().flatten().map(|side| side.magnitude(farthest)).sum();
        if !(OVERFLOW_MARGIN * magnitude).is_finite() {
            fail!(TooLarge, "a polynomial bound overflows a double on the grid");
        }

        let (base, range) = match sides {
            // Measuring from the smaller of two bounds loses fewer digits.
            [Some(lower), Some(upper)] if upper.magnitude(farthest) < lower.magnitude(farthest) => {
                (upper, Bounds { lower: -1.0, upper: 0.0 })
            }
            [Some(lower), Some(_)] => (lower, Bounds { lower: 0.0, upper: 1.0 }),
            [Some(lower), None] => (lower, Bounds { lower: 0.0, ..Bounds::NONE }),
            [None, Some(upper)] => (upper, Bounds { upper: 0.0, ..Bounds::NONE }),
            [None, None] => return Ok(None),
        };
        let separation = if let [Some(lower), Some(upper)] = &sides { Some(upper.minus(lower)) } else { None };
        let bounds = Self { sides, base, separation, magnitude, range, clamped: scheme.is_clamped() };
        bounds.check_apart(domain)?;
        Ok(Some(bounds))
    }

    /// The bounds on `g`, in its working units.
    pub(super) fn working_range(&self) -> Bounds {
        self.range.map(|end| end * power_of_two(WORKING_EXPONENT))
    }

    /// How far from the truth rounding may leave a bound's height at a point.
    fn rounding(&self, side: usize, point: &[f64]) -> f64 {
        match &self.sides[side] {
            Some(bound) if bound.as_constant().is_none() => ROUNDING * bound.magnitude(point),
            _ => 0.0,
        }
    }

    /// Whether the bounds are farther apart at a point than their rounding.
    fn is_open_at(&self, point: &[f64]) -> bool {
        self.separation
            .is_none_or(|separation| separation.value(point) > self.rounding(0, point) + self.rounding(1, point))
    }

    /// Proves that two bounds stay apart all over the grid.
    fn check_apart(&self, domain: &Domain) -> Result<()> {
        let Some(separation) = self.separation else { return Ok(()) };
        let rank = domain.rank();
        let ends = PerAxis::from_fn(rank, |axis| domain.axes[axis].ends());
        // Bit `k` of a corner's number says whether it is at the upper end of axis `k`.
        let corner_point = |corner: usize| PerAxis::from_fn(rank, |axis| ends[axis][corner >> axis & 1]);

        // The separation is a cubic, so its values and slopes at the grid's corners give its Bézier net. Along each
        // axis they come as the value and the slope at the lower end, and then those at the upper.
        let mut hermite = [0.0; BICUBIC_NET];
        for (k, entry) in hermite[..CUBIC_NET.pow(rank as u32)].iter_mut().enumerate() {
            let along_x = k % CUBIC_NET;
            let along_y = k / CUBIC_NET;
            let corner = along_x / 2 + 2 * (along_y / 2);
            *entry = separation.eval(&corner_point(corner), &[along_x % 2, along_y % 2]);
        }
        let mut spare = [0.0; BICUBIC_NET];
        let net = map_axes::<f64, CUBIC_NET, CUBIC_NET>(rank, [&mut hermite, &mut spare], |axis, line| {
            ordinates(line, ends[axis][1] - ends[axis][0])
        });

        let corners = (0..1 << rank).map(corner_point);
        let least_at_corner = corners.clone().map(|point| separation.value(&point)).fold(f64::INFINITY, f64::min);
        for ordinate in net.iter_mut() {
            *ordinate -= LEAST_SEPARATION * least_at_corner;
        }
        let is_open_at_corners = corners.clone().all(|point| self.is_open_at(&point));
        if !is_open_at_corners || !is_proved_positive(rank, net)? {
            fail!(
                Argument,
                "the lower and upper bounds meet or cross on the grid; the upper must stay above the lower"
            );
        }
        Ok(())
    }

    /// Turns the nodes of F, whose values are the caller's `data` times `2^unit`, into those of `g`. Returns the unit
    /// of `g`.
    pub(super) fn take_out(
        &self,
        context: &Context,
        field: usize,
        data: &[f64],
        unit: i32,
        nodes: &mut [f64],
    ) -> Result<i32> {
        let Context { domain, degree, .. } = *context;
        let form = NodeForm::new(domain, degree, unit);
        let range = self.working_range();
        for (index, node) in nodes.chunks_exact_mut(degree.node_size(domain.rank())).enumerate() {
            if data[index].is_nan() {
                continue;
            }
            interrupt::poll(node.len())?;
            let at = domain.position(index);
            let point = domain.point(&at);
            let standing = self.standing(&point, data[index]);
            if let Standing::Beyond { .. } = standing {
                self.refuse_first_beyond(context, field, data, &at)?;
            }

            for (number, entry) in node.iter_mut().enumerate() {
                *entry -= form.number(&self.base, &point, number);
            }
            let Some(separation) = &self.separation else {
                if let Standing::On { .. } = standing {
                    node[0] = 0.0;
                }
                continue;
            };

            if !self.is_open_at(&point) {
                let node = context.label(field, &at);
                fail!(Argument, ["the lower and upper bounds meet at ", node, ", to within their rounding"]);
            }
            let width = form.number(separation, &point, 0);
            let per_width = power_of_two(WORKING_EXPONENT) / width;
            if !per_width.is_finite() {
                let node = context.label(field, &at);
                fail!(
                    TooLarge,
                    ["the gap between the bounds at ", node, " is too small beside the slopes for a double"]
                );
            }
            node[0] = match standing {
                Standing::On { side } => [range.lower, range.upper][side],
                _ => range.clamp(node[0] * per_width),
            };
            form.divide_derivatives(separation, &point, width, node);
        }
        // A share of the separation has lost the caller's units.
        Ok(if self.separation.is_some() { WORKING_EXPONENT } else { unit })
    }

    fn standing(&self, point: &[f64], value: f64) -> Standing {
        for (side, inward) in [(0, 1.0), (1, -1.0)] {
            let Some(bound) = &self.sides[side] else { continue };
            let height = bound.value(point);
            if (value - height).abs() <= self.rounding(side, point) {
                return Standing::On { side };
            }
            if inward * (value - height) < 0.0 {
                return Standing::Beyond { side, height };
            }
        }
        Standing::Inside
    }

    /// Names the first value in the caller's array that is beyond a bound. The node at `found` is known to be. It comes
    /// last, because it may be a copy of one of the caller's, at a coordinate of its own.
    fn refuse_first_beyond(&self, context: &Context, field: usize, data: &[f64], found: &[usize]) -> Result<()> {
        let Context { domain, indexing, .. } = *context;
        let callers_nodes = indexing.offsets(field).map(|offset| indexing.position(offset));
        for at in callers_nodes.chain([PerAxis::of(found)]) {
            let value = data[domain.index(&at)];
            if let Standing::Beyond { side, height } = self.standing(&domain.point(&at), value) {
                let side = ["below the lower", "above the upper"][side];
                let excess = Number((value - height).abs()).rounded();
                let [value, height] = [value, height].map(Number);
                fail!(
                    DataOutOfBounds,
                    [context.label(field, &at), " = {value} is {side} bound, which is {height} there, by {excess}"]
                );
            }
        }
        unreachable!("the node that was found is beyond a bound")
    }
}

/// Whether the cubic or bicubic with this Bézier net can be shown never to fall below zero.
fn is_proved_positive(rank: usize, net: &[f64]) -> Result<bool> {
    // The limiter's prover asks how far a net must move towards a safe one. This one must need no move at all.
    let safe = &[0.0; BICUBIC_NET][..net.len()];
    let odds = Prover::new(rank, CUBIC_NET, Isa::Portable).odds(net, safe, HALVINGS, 0.0..1.0)?;
    Ok(odds <= 0.0)
}
