//! Tables of Hermite nodes.
//!
//! A node holds the value and some derivatives along each axis, and all their mixtures. With `n` of them along each axis,
//! the *number* with the order `a` along x, `b` along y, ... is at `a + b n + ...`, so a bicubic's are `[f, fx, fy, fxy]`.
//!
//! A node's derivatives set the Bézier ordinates (control values) next to it. A slope `d` puts the first ordinate at
//! `f + r d`, where the *reach* `r` is the signed distance to the neighbour divided by the degree. A quintic's second
//! ordinate is at `f + 2 r d + 1.25 r² f″`.

/// The most numbers that a node holds: those of a quintic on four axes.
pub(crate) const LARGEST_NODE: usize = 81;

/// The factor on `r² f″` in a quintic's second ordinate.
pub(crate) const BEND: f64 = 1.25;

/// The degree of the Hermite polynomial that a table's nodes define. The published methods hold a cubic's nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Degree {
    Linear = 1,
    Cubic = 3,
    Quintic = 5,
}

impl Degree {
    /// The one whose nodes hold this many [derivatives](Self::derivatives), which the kernels call `M`.
    #[inline(always)]
    pub(crate) const fn holding(derivatives: usize) -> Self {
        match derivatives {
            1 => Self::Linear,
            2 => Self::Cubic,
            _ => Self::Quintic,
        }
    }

    /// How many derivatives a node holds along each axis, counting the value.
    #[inline(always)]
    pub(crate) fn derivatives(self) -> usize {
        self as usize / 2 + 1
    }

    /// How many numbers a node holds on this many axes.
    #[inline(always)]
    pub(crate) fn node_size(self, rank: usize) -> usize {
        match self {
            Self::Linear => 1,
            Self::Cubic => 1 << rank,
            Self::Quintic => [1, 3, 9, 27, 81][rank],
        }
    }

    /// How far apart in a node two numbers are whose orders differ by 1 along an axis.
    #[inline(always)]
    pub(crate) fn stride(self, axis: usize) -> usize {
        self.node_size(axis)
    }

    /// The place in a node of the derivative with these orders.
    #[inline]
    pub(crate) fn number_of(self, orders: &[usize]) -> usize {
        orders.iter().enumerate().map(|(axis, order)| order * self.stride(axis)).sum()
    }

    /// The order along an axis of one of a node's numbers.
    #[inline(always)]
    pub(crate) fn order_along(self, number: usize, axis: usize) -> usize {
        number / self.stride(axis) % self.derivatives()
    }

    /// How many ordinates a cell has along each axis.
    #[inline(always)]
    pub(crate) fn cell_ordinates(self) -> usize {
        2 * self.derivatives()
    }

    /// The share of an interval's width that is a node's reach.
    #[inline(always)]
    pub(crate) fn reach_share(self) -> f64 {
        match self {
            Self::Linear => 1.0,
            Self::Cubic => 1.0 / 3.0,
            Self::Quintic => 1.0 / 5.0,
        }
    }

    /// A number's *level*: the sum of its orders along all axes.
    pub(crate) fn level_of(self, mut number: usize) -> usize {
        let mut level = 0;
        while number > 0 {
            level += number % self.derivatives();
            number /= self.derivatives();
        }
        level
    }

    pub(crate) fn highest_level(self, rank: usize) -> usize {
        rank * (self.derivatives() - 1)
    }

    /// The factor on one of a node's numbers in one of the ordinates that it sets in a cell, if every reach is 1. Those
    /// ordinates are numbered as the numbers are, by their distance from the node along each axis.
    pub(crate) fn weight_in(self, mut ordinate: usize, mut number: usize) -> f64 {
        const BY_DISTANCE_AND_ORDER: [[f64; 3]; 3] = [[1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [1.0, 2.0, BEND]];
        let mut weight = 1.0;
        while number > 0 && weight != 0.0 {
            weight *= BY_DISTANCE_AND_ORDER[ordinate % self.derivatives()][number % self.derivatives()];
            ordinate /= self.derivatives();
            number /= self.derivatives();
        }
        weight
    }
}
