function settings()
%SETTINGS The name-value pairs that shapekeep's functions and objects take.
%   Names and words may be in any letter case, with or without underscores. A name that is not below is a parameter
%   of the method, such as 'alpha', 'margin' or 'degree'.
%
%   'Bounds'
%       [lower upper], with -Inf or Inf for none. Without any bound the data's sign is kept.
%   'LowerPolynomial', 'UpperPolynomial'
%       A bound up to cubic in each variable, highest powers first. For a curve, a vector as polyval takes it. For a
%       surface, a matrix with powers of x down and of y across: [0 2; 3 1] is 2*x + 3*y + 1. Each side has one
%       bound, and the last one given wins.
%   'Slopes', 'SecondDerivatives'
%       Your own slopes in place of a word: an array like v for a curve, and {Vx, Vy} or {Vx, Vy, Vxy} for a surface.
%       Beside them, a curve of the method 'quintic' takes your own second derivatives.
%
%   The interp functions also take the methods 'nearest', 'previous' and 'next', and their 'Outside' is 'nan' unless
%   set. A curve also takes 'Missing', 'omit', which leaves a NaN's node out and interpolates across it.
%   Unless a precision is set, the arrays' classes decide it.
%
%   The prefix Axis may be left out. Such a setting takes one value for all axes, or a vector or cell with one for
%   each. If it is about the ends, it takes a row for each axis with its lower and its upper end: {'hold', 'fill'}
%   for a curve, where '' follows 'Outside'. The columns of a curve may each have a row of end slopes.
%
%   The entries below are generated from src/settings by `python3 -m bindings`. Do not edit.
%
%   'Method'
%       The family of pieces that joins the nodes.
%       - 'cubic': Cubic Hermite pieces: as accurate as a cubic spline, with continuous first derivatives. The default.
%       - 'rational_cubic': Cubic over cubic, with tension (Abbas, Majid, Awang and Ali).
%       - 'blended': Cubic over quadratic; surfaces blend their four edge curves (Karim, Saaban and Skala).
%       - 'trigonometric': Cubic trigonometric pieces, for curves only (Abbas, Majid and Ali).
%       - 'said_ball': Said-Ball curves of odd degree; surfaces are PDE patches and only C0 (Kherd, Saaban and Man).
%       - 'linear': Straight lines between the nodes, along every axis. It holds only the values, and has no slope rule.
%       - 'quintic': Quintic Hermite pieces, for up to four axes: continuous second derivatives, and sixth order on
%         smooth data.
%   'Shape'
%       Chooses what is kept besides the bounds.
%       - 'free': Nothing more: a smooth peak may rise between nodes. The default.
%       - 'no_overshoot': Every cell stays between its own corner values.
%       - 'monotone': A curve follows the direction of each interval, and accepts any data. A surface or table is
%         monotone along every axis, and its data must not turn; 'AxisMonotone' accepts data that do.
%       - 'monotone_x': Monotone along x, the first axis, alone. For a curve, the same as 'monotone'.
%       - 'monotone_y': Monotone along y, the second axis, alone.
%       - 'convex': A curve is convex, concave or monotone on an interval if the data are so over it and its neighbours,
%         and accepts any data. It has a corner only where straight runs meet. For 'cubic' on one axis, with linear
%         scales.
%   'Slopes'
%       Chooses how slopes are estimated where they are not supplied.
%       - 'default': The method's own rule. The default.
%       - 'adaptive': A mean over up to seven nodes that favours the smoothest: as accurate as a spline, and local.
%       - 'mean': The mean of the two secants.
%       - 'parabola': The slope of the parabola through three nodes.
%       - 'parabola_guarded': As 'parabola', but zero beside a flat interval, and at an end where it would oppose the
%         secant.
%       - 'spline': The slopes of the C2 not-a-knot spline, as in SciPy's CubicSpline.
%       - 'pchip': The slopes of MATLAB's and SciPy's pchip.
%       - 'natural': The slopes of the C2 spline with no curvature at its ends, as in GSL's cspline.
%       - 'akima': Akima's slopes, as in SciPy's Akima1DInterpolator.
%       - 'makima': The modified Akima slopes of MATLAB's and SciPy's makima.
%       - 'steffen': Steffen's monotone slopes, as in GSL's steffen.
%   'Outside'
%       Chooses what a query outside the grid gives, on every axis that has no modes of its own.
%       - 'error': NaN at those points and, once the rest are evaluated, an error. The default.
%       - 'nan': NaN, and no error.
%       - 'hold': The value at the nearest edge, kept within polynomial bounds at the query.
%       - 'linear': The tangent line or plane at the nearest edge, stopping at the bounds. It is straight in the scales
%         that were set, so with log scales it continues a power law.
%       - 'fill': The value given to 'Fill', with derivatives of 0.
%       - 'extend': The end piece's polynomial, clipped to any bounds that were set, but not to the data's sign. It
%         needs 'linear', 'cubic' or 'quintic', with no log scale, polynomial bound or convex shape.
%   'Missing'
%       Chooses what NaN among the values means.
%       - 'error': A mistake, to be reported. The default.
%       - 'holes': A missing node. Cells that touch it give NaN; valid nodes, and the edges of whole cells, keep their
%         values. The published methods refuse this.
%   'AxisMonotone'
%       Makes the function follow its data along an axis, cell by cell. A cell whose data all rise along the axis rises
%       everywhere, and likewise if they fall or tie. Other cells are free, so any data are accepted.
%   'AxisScale'
%       Chooses whether to interpolate in an axis's coordinate or in its logarithm.
%       - 'linear': The number itself. The default.
%       - 'log': Its logarithm. Coordinates must be positive; values may also be 0.
%   'AxisPeriod'
%       Makes an axis periodic; 0 means that it is not. Queries wrap, and the seam is as smooth as any node.
%   'AxisOutside'
%       Chooses what a query gives below an axis's smallest coordinate, and above its largest.
%       - 'error', 'nan', 'hold', 'linear', 'fill', 'extend'
%   'AxisTolerance'
%       Makes a query within this distance of an end of an axis count as on that end.
%   'AxisPrecision'
%       Says what precision an axis's coordinates, or its queries, had before they were widened to doubles. A query that
%       misses an end by no more than that precision's rounding counts as on it, and the ends of a period may miss too.
%       - 'double': They were always doubles. The default.
%       - 'single': IEEE binary32, which is C's float.
%       - 'half': IEEE binary16.
%   'AxisEndSlope'
%       Sets the derivative along an axis at one of its ends; 0 makes that end a mirror, and NaN takes the setting back.
%       It is changed only as far as bounds, shape and a log scale of the values require.
%   'ValueScale'
%       Chooses whether to interpolate the values or their logarithms.
%       - 'linear', 'log'
%   'ValuePrecision'
%       Says what precision the values, or their bounds, had before they were widened to doubles. A value that crosses a
%       bound by no more than that precision's rounding, as a single-precision 0.1 crosses 0.1, is moved onto the bound.
%       - 'double', 'single', 'half'
%   'Repeats'
%       Chooses what a coordinate given twice means.
%       - 'error': A mistake, to be reported. The default.
%       - 'jump': A jump, or with equal values a corner. Each side is built from its own nodes, and on the coordinate
%         itself the side with the larger coordinates answers. On two axes or more, the sides meet where their data are
%         the same.
%   'Fill'
%       Sets what 'fill' gives (default 0). It is the caller's own marker, so bounds do not apply to it.
%   'Threads'
%       Lets large builds, batches and grids use up to this many threads (default 1; 0 for all cores).
%   'Instructions'
%       Chooses the vector instructions, where the fastest are not wanted. It fails if this processor lacks them.
%       - 'best': The fastest that this processor has. The default.
%       - 'portable': Only those that every processor of the architecture has, for the same bits on all of them.
%       - 'avx2': AVX2 with fused multiply-add.
%       - 'avx512': AVX-512, as of Ice Lake and Zen 4.
%   'AsPublished'
%       Uses a paper's own formulas, unrepaired and unclamped, to reproduce or compare with it. The result may then
%       leave its bounds, tear, or depend on the order of the axes. It is off by default, and our own methods ignore it.
%
%   End of the generated entries.
%
%   See also shapekeep.interp1, shapekeep.Curve, shapekeep.Surface, shapekeep.Table, shapekeep.differences.
help('shapekeep.settings');
end
