//! The arrays that hold a piece of any degree.

/// The ordinates of a curve of the highest degree, 9, and the derivatives at each of its ends.
pub(super) const MOST_ORDINATES: usize = 10;
pub(super) const MOST_DERIVATIVES: usize = MOST_ORDINATES / 2 - 1;

/// The `n + 1` Bézier ordinates of a piece, with each inner one as its *offset* from the value at the nearer
/// end. Flat data then have no rounding, and a slope keeps its digits beside a large value.
pub(super) type Ordinates = [f64; MOST_ORDINATES];

/// Ordinates by x and then y.
pub(super) type Net = [Ordinates; MOST_ORDINATES];

pub(super) const EMPTY_NET: Net = [[0.0; MOST_ORDINATES]; MOST_ORDINATES];

/// Pascal's triangle.
pub(super) const BINOMIAL: [Ordinates; MOST_ORDINATES] = {
    let mut rows = EMPTY_NET;
    let mut n = 0;
    while n < MOST_ORDINATES {
        rows[n][0] = 1.0;
        let mut i = 1;
        while i <= n {
            rows[n][i] = rows[n - 1][i - 1] + rows[n - 1][i];
            i += 1;
        }
        n += 1;
    }
    rows
};
