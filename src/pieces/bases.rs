//! The polynomial Hermite bases, with `s = 1 - t`.

use super::weights::{Basis, Ends};
use crate::domain::PlaceVector;
use crate::support::simd::Lanes;

pub(crate) struct LinearBasis;
pub(crate) struct CubicBasis;
pub(crate) struct QuinticBasis;

impl Basis<1> for LinearBasis {
    const DEGREE: Option<usize> = Some(1);
    const UNIFORM: bool = true;

    #[inline(always)]
    fn functions<V: Lanes>(&self, _axis: usize, PlaceVector { t, .. }: PlaceVector<V>, order: usize) -> Ends<V, 1> {
        let one = t.splat(1.0);
        match order {
            0 => [[one - t, t]],
            1 => [[-one, one]],
            _ => [[t.splat(0.0); 2]],
        }
    }
}

impl Basis<2> for CubicBasis {
    const DEGREE: Option<usize> = Some(3);
    const UNIFORM: bool = true;

    #[inline(always)]
    fn functions<V: Lanes>(&self, _axis: usize, PlaceVector { t, .. }: PlaceVector<V>, order: usize) -> Ends<V, 2> {
        let s = t.splat(1.0) - t;
        match order {
            0 => {
                // Of `fall` and `rise` only the nearer end's is read, and by symmetry one formula gives it.
                let near = t.lesser(s);
                let step = near * near * near.mul_add(t.splat(-2.0), t.splat(3.0));
                [[step, step], [t * s * s, -(t * s * t)]]
            }
            1 => [[-(t * s * 6.0), t * s * 6.0], [s * (s - t - t), t * (t - s - s)]],
            _ => [[(t - s) * 6.0, (s - t) * 6.0], [(t - s - s) * 2.0, (t + t - s) * 2.0]],
        }
    }
}

impl Basis<3> for QuinticBasis {
    const DEGREE: Option<usize> = Some(5);
    const UNIFORM: bool = true;

    #[inline(always)]
    fn functions<V: Lanes>(&self, _axis: usize, PlaceVector { t, .. }: PlaceVector<V>, order: usize) -> Ends<V, 3> {
        let s = t.splat(1.0) - t;
        let ts = t * s;
        let tt = t * t;
        let ss = s * s;
        match order {
            0 => {
                let near = t.lesser(s);
                let half = ts * ts * 0.5;
                let step = near * near * near * near.mul_add(near.mul_add(t.splat(6.0), t.splat(-15.0)), t.splat(10.0));
                [[step, step], [ts * ss * (t * 3.0 + 1.0), -(ts * tt * (s * 3.0 + 1.0))], [half * s, half * t]]
            }
            1 => {
                let rise = ts * ts * 30.0;
                let slopes = [ss * (t * 5.0 + 1.0) * (s - t - t), tt * (s * 5.0 + 1.0) * (t - s - s)];
                [[-rise, rise], slopes, [ts * s * (s - t * 1.5), ts * t * (s * 1.5 - t)]]
            }
            _ => {
                let rise = ts * (s - t) * 60.0;
                let slopes = [ts * (t * 24.0 - s * 36.0), ts * (t * 36.0 - s * 24.0)];
                [[-rise, rise], slopes, [s * (ss - ts * 6.0 + tt * 3.0), t * (tt - ts * 6.0 + ss * 3.0)]]
            }
        }
    }
}
