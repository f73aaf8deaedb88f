"""Coordinates with more digits than a double get the right answer, or a refusal that says why."""

import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import shapekeep
from shapekeep import Curve, PchipInterpolator, RegularGridInterpolator, Surface, Table, interpn

# Nanoseconds since 1970, where doubles are 256 apart.
NOW = 1_700_000_000_000_000_000
STEPS = [0, 1000, 2000, 3000]
VALUES = [0, 1, 2, 3]
HAS_LONG_DOUBLE = np.finfo(np.longdouble).nmant > 60

# Each makes an array or a list from offsets.
FORMS = {
    "list": lambda offsets: [NOW + k for k in offsets],
    "int64": lambda offsets: NOW + np.array(offsets),
    "negative": lambda offsets: -NOW + np.array(offsets),
    "big-endian": lambda offsets: (NOW + np.array(offsets)).astype(">i8"),
    "uint64": lambda offsets: np.array([2**64 - 4000 + k for k in offsets], np.uint64),
    "across 2**63": lambda offsets: [2**63 - 1500 + k for k in offsets],
    "beyond 64 bits": lambda offsets: [10**24 + k for k in offsets],
    "objects": lambda offsets: np.array([np.int64(NOW + k) for k in offsets], object),
    "Series": lambda offsets: pd.Series(NOW + np.array(offsets)),
    "Decimal": lambda offsets: [Decimal(NOW + k) for k in offsets],
    "Fraction": lambda offsets: [Fraction(1, 3) + NOW + k for k in offsets],
}
if HAS_LONG_DOUBLE:
    FORMS["longdouble"] = lambda offsets: (NOW + np.array(offsets)).astype(np.longdouble)


@pytest.fixture(params=FORMS)
def far(request):
    return FORMS[request.param]


def refused():
    return pytest.raises(shapekeep.Error, match="more digits than a double.*rounding moves it by")


def close(result, expected):
    assert_allclose(result, expected, rtol=1e-12)


def test_a_curve_on_a_far_axis(far):
    x = far([1100, 1101])
    for curve in Curve(far(STEPS), VALUES), Curve(far(STEPS[::-1]), VALUES[::-1]):
        for each in curve, pickle.loads(pickle.dumps(curve)):
            close(each(x), [1.1, 1.101])
        close(curve(x[0]), 1.1)
        close(curve.derivative(x), 1e-3)
        close(curve.integrate(x[0], x[1]), 1.1005)
        close(curve.integrate(), 4500)
        close(curve.integrate(*curve.ranges[0]), 4500)
        # A root is the nearest double, to the rounding of that sum.
        assert_allclose(curve.solve(1.1), [float(x[0])], rtol=2e-16)
        with pytest.raises(shapekeep.OutsideError, match="x is counted from"):
            curve(far([3001]))


def test_surfaces_and_tables_on_a_far_axis(far):
    axes = far(STEPS), [0, 1]
    values = np.add.outer(VALUES, [0, 1])
    x = far([1100])
    table = Table(axes, values, axis_monotone=True)
    for built in Surface(*axes, values), table, Table.join([table]):
        close(built(x, 0.5), 1.6)
        close(built([[x[0], 0.5]]), 1.6)
        close(built.grid(x, [0.5]), 1.6)
        close(built.gradient(x, 0.5).ravel(), [1e-3, 1])
    close(table.invert(x, 1.6, axis=1), 0.5)
    assert_allclose(table.invert([1.6], 0.5, axis=0, out=np.empty(1)), float(x[0]), rtol=2e-16)
    close(table.integrate(stop=[x[0], 1]), 1155)
    for method in "linear", "cubic":
        close(RegularGridInterpolator(axes, values, method)([[x[0], 0.5]]), 1.6)
        close(interpn(axes, values, (x[0], 0.5), method), 1.6)
    nearest = RegularGridInterpolator(axes[:1], VALUES, "nearest")
    assert_array_equal(nearest((far([1499, 1501]),)), [1, 2])
    assert_array_equal(nearest(nearest.grid), VALUES)


def test_integers_that_numpy_or_pandas_would_mix_with_floats():
    axis = FORMS["list"](STEPS)
    curve = Curve(axis, VALUES)
    close(curve([NOW + 1100, float(NOW)]), [1.1, 0])
    close(curve([np.array(NOW + 1100), np.uint64(NOW + 1)]), [1.1, 1e-3])
    close(curve([NOW + 1100, np.ma.masked, float(NOW)]).data, [1.1, np.nan, 0])
    close(curve(pd.Series([NOW + 1100, None], dtype="Int64")), [1.1, np.nan])
    surface = Surface(axis, [0, 1], np.add.outer(VALUES, [0, 1]))
    close(surface(pd.DataFrame({"x": [NOW + 1100], "y": [0.5]})), 1.6)


def test_doubles_reach_the_ends_that_they_were_rounded_from():
    axis = NOW + np.array([-1000, 0, 1000])
    assert int(float(axis[0])) < axis[0] and int(float(axis[-1])) > axis[-1]
    assert_array_equal(Curve(axis, [1, 2, 3])(axis.astype(float)), [1, 2, 3])


def test_an_axis_of_doubles_refuses_a_query_between_them():
    axis = 2.0**60 + 1024 * np.arange(4)
    curve = Curve(axis, VALUES)
    surface = Surface(axis, [0, 1], np.transpose([VALUES, VALUES]))
    pchip = PchipInterpolator(axis, VALUES)
    for read in (
        curve,
        lambda x: curve(np.array([x])),
        lambda x: 3 * curve.integrate(x, None) / 3456,
        lambda x: surface(x, 0.5),
        lambda x: surface.grid(x, 0.5),
        lambda x: interpn([axis], VALUES, [x]),
        pchip,
        pchip.antiderivative().derivative(),
        lambda x: 3 * pchip.integrate(x, axis[-1]) / 3456,
    ):
        close(read(2**60 + 1536), 1.5 if read(2**60) == 0 else 3)
        with refused():
            read(2**60 + 1124)


def test_nodes_that_no_origin_can_keep_apart_are_refused():
    axis = FORMS["list"](STEPS)
    for build in (
        lambda: Curve([-NOW, -NOW + 1000, NOW, NOW + 1000], VALUES),
        lambda: Curve([-NOW, -NOW + 1, NOW, NOW + 1], VALUES, repeats="jump"),
        lambda: Curve([10**40 + k for k in STEPS], VALUES),
        lambda: Curve(axis, VALUES, axis_scale="log"),
        lambda: RegularGridInterpolator([axis], VALUES, axis_scale="log"),
        lambda: Curve(axis, VALUES, lower_polynomial=[-1, -1]),
        lambda: Table([axis], VALUES, outside="fill"),
        lambda: PchipInterpolator(axis, VALUES),
        lambda: PchipInterpolator(np.array(axis, "M8[ns]"), VALUES),
    ):
        with refused():
            build()


def test_what_was_right_to_rounding_is_not_refused():
    close(Curve([0, 10**18 + 1], [0, 1])(10**17 + 1), 0.1)
    close(Curve([0, 1], [0, 1], outside="linear")(10**18 + 1), 1e18)
    decades = [10**k + 1 for k in range(20, 40)]
    assert Curve(decades, range(20), axis_scale="log")(decades[5]) == 5
    days = NOW + 1 + 86400 * 10**9 * np.arange(4)
    for built in (
        Curve(days, VALUES, lower_polynomial=[-1, -1e-18]),
        PchipInterpolator(days, VALUES),
    ):
        assert_allclose(built(days[1] + 43200 * 10**9), 1.5, rtol=1e-11)
    assert Curve([0, 1], [NOW + 1, 2 * NOW + 1]).solve(3 * NOW // 2 + 1) == pytest.approx(0.5)
    assert Table([[NOW + 1]], [5])(NOW + 2) == 5


@pytest.mark.parametrize("x", [NOW + 100, np.array([-NOW + 100]), 10**24 + 100])
def test_a_far_query_on_a_periodic_axis(x):
    close(Curve([0, 500], [0, 5], method="linear", axis_period=1000)(x), 1)


def test_periods():
    wave = Curve(FORMS["list"]([0, 500]), [0, 5], method="linear", axis_period=1000)
    close(wave([100, NOW + 1100]), 1)
    close(wave.integrate(0, 10**20 + 1), 2.5e20)
    saw = PchipInterpolator([1, 1001], [0, 10], extrapolate="periodic")
    close(saw(2**60), (2**60 - 1) % 1000 / 100)
    for call in (
        lambda: wave(10**40 + 100),
        lambda: wave.integrate(100, 200),
        lambda: saw(NOW + 100),
        lambda: Curve([0, 500], [0, 5], axis_period=NOW + 100),
    ):
        with refused():
            call()


def test_a_short_integral_far_along_a_wide_interval():
    line = Curve([0, 2**62], [0, 4])
    close(line.integrate(2**60, [2**60 + 100, 2**60 - 1, 2**60, 2**60 + 300]), [100, -1, 0, 300])
    close(line.integrate(2**62 - 1), 4)
    close(line.integrate(2**61, 2**61 + 1), 2)
    fields = Table([[0, 1], [0, 2**62]], np.ones((2, 2, 2)) * [1, 2])
    close(fields.integrate([0, 2**60], [[[1], [0.5]], 2**60 + 10]), [[[10, 20]], [[5, 10]]])


@pytest.mark.parametrize("jump", [2**60, 2**60 - 3, 2**60 + 3])
def test_a_query_keeps_its_side_of_a_jump(jump):
    step = Curve([0, jump, jump, 2**61], [1, 1, 2, 2], repeats="jump")
    assert [step(jump + k) for k in (-1, 0, 1)] == [1, 2, 2]


def test_a_level_that_rounding_would_move():
    values = [2**60, 2**60 + 1024]
    for solve in (
        Curve([0, 1], values).solve,
        PchipInterpolator([0, 1], values).solve,
        lambda level: Table([[0, 1]], values, shape="monotone").invert(level, axis=0),
    ):
        assert solve(2**60 + 512) == pytest.approx(0.5, abs=0.13)
        with refused():
            solve(2**60 + 100)


@pytest.mark.parametrize("dtype", ["M8[ns]", "m8[ns]"])
def test_nanoseconds_long_after_the_first_node(dtype):
    def times(*ticks):
        return np.array(ticks).astype(dtype)

    line = Curve(times(0, NOW, NOW + 1000, NOW + 2000), [0, 0, 1, 2], method="linear")
    close(line(times(NOW + 1100)), 1.1)
    close(line.integrate(*times(NOW, NOW + 100)), 5e-9)
    assert_array_equal(line.solve(1.1), times(NOW + 1100))
    with refused():
        Curve(times(0, 1000, NOW, NOW + 1000), VALUES)
    step = Curve(times(0, NOW, NOW, 2 * NOW), [1, 1, 2, 2], repeats="jump")
    assert_array_equal(step(times(NOW - 1, NOW)), [1, 2])
    close(step.integrate(*times(NOW // 2, NOW // 2 + 1)), 1e-9)


def test_nanoseconds_on_a_periodic_axis():
    def wave(period):
        axis = np.array([0, period // 2], "M8[ns]")
        return Curve(
            axis, [0, period // 2], method="linear", axis_period=np.timedelta64(period, "ns")
        )

    assert wave(10**9)(np.datetime64(NOW + 100, "ns")) == pytest.approx(100, rel=1e-6)
    assert wave(1000)(np.datetime64(5100, "ns")) == pytest.approx(100)
    with refused():
        wave(1000)(np.datetime64(NOW, "ns"))


def test_nearest_nodes_keeps_the_digits_of_integers_and_times():
    nodes, queries = NOW + np.array([0, 10, 20]), NOW + np.array([9, 10, 19])
    for dtype in (np.int64, "datetime64[ns]"):
        found = shapekeep.nearest_nodes(nodes.astype(dtype), "previous", queries.astype(dtype))
        assert_array_equal(found, [0, 1, 1])
    with pytest.raises(shapekeep.AxisError, match="0 points"):
        shapekeep.nearest_nodes([], "next", np.float32(1))
