"""Derivatives, grids, integrals, roots, inverses and joins, against closed forms."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from shapekeep import Curve, Table
from tables import FACTORS, X, Y, Z, curve, fields, points, product, surface, table, tabulate


def slopes(x, y=1.0, z=1.0):
    return np.stack([3 * x**2 * y**2 * z, 2 * x**3 * y * z, x**3 * y**2], axis=-1)


def test_derivatives():
    x, y, z = points(3, 4, 2)
    assert_allclose(curve().derivative(x), 3 * x**2)
    assert_allclose(curve().derivative(x, 2), 6 * x)
    assert_allclose(surface().derivative(x, y, order=(2, 1)), 12 * x * y)
    assert_allclose(table().derivative(x, y, z, order=(1, 0, 1)), 3 * x**2 * y**2)
    assert type(curve().derivative(2)) is float


@pytest.mark.parametrize("make", [surface, table])
@pytest.mark.parametrize("shape", [(), (5,), (4, 2)])
def test_gradients(make, shape):
    f = make()
    x = points(f.rank, *shape)
    expected = slopes(*x)[..., : f.rank]
    assert_allclose(f.gradient(*x), expected, strict=True)
    out = np.empty_like(expected, order="F")
    assert f.gradient(np.stack(x, axis=-1), out=out) is out
    assert_allclose(out, expected)
    value, gradient = f.value_and_gradient(*x)
    assert_allclose(value, product(*x), strict=True)
    assert_allclose(gradient, expected, strict=True)


def test_a_gradient_has_the_axis_after_the_fields():
    x = points(3, 5)
    assert_allclose(fields().gradient(*x), np.einsum("pa,ij->pija", slopes(*x), FACTORS))


def test_grids():
    x, y, z = [1.2, 4.4], [3.0, 1.1, 2.2], [3.9, 1.0, 2.2, 2.3]
    assert_allclose(surface().grid(x, y), tabulate(product, x, y))
    assert_allclose(table().grid(x, 3.0, z), tabulate(product, x, [3.0], z)[:, 0], strict=True)
    expected = np.multiply.outer(tabulate(product, x, y, z), FACTORS)
    assert_allclose(fields().grid(x, y, z), expected)
    assert_allclose(fields().grid(x, y, z, out=np.empty_like(expected, order="F")), expected)
    row = Table([X, Y, Z], fields().values[..., 0, :])
    by_columns = np.empty((2, 3, 4, 3), order="F")
    assert_allclose(row.grid(x, y, z, out=by_columns), expected[..., 0, :])


def test_integrals():
    b = np.array([2.0, 3.5])
    assert_allclose(curve().integrate(1, b), 100 * (b - 1) + (b**4 - 1) / 4)
    assert curve().integrate() == pytest.approx(400 + 624 / 4)
    assert curve().integrate(5, 1) == pytest.approx(-400 - 624 / 4)
    assert surface().integrate(1, 2, 2, 4) == pytest.approx(200 + 15 / 4 * 56 / 3)
    assert surface().integrate(x1=2) == pytest.approx(300 + 15 / 4 * 21)
    box = 200 * (b - 1) + 15 / 4 * 56 / 3 * (b**2 - 1) / 2
    assert_allclose(fields().integrate([1, 2, 1], [2, None, b]), np.multiply.outer(box, FACTORS))


def test_roots():
    assert_allclose(curve().solve(108), [2])
    assert curve().solve().shape == (0,)


def test_inverses():
    x, y, z = points(3, 7)
    built = fields(axis_monotone=True)
    wanted = built(x, y, z)
    assert_allclose(built.invert(x, wanted[:, 1, 0], z, axis=1, field=(1, 0)), y)
    assert_allclose(built.invert(np.stack([x, y, wanted[:, 1, 2]], -1), axis=-1, field=5), z)
    assert type(built.invert(108, 1, 1, axis=0)) is float


def test_joined_tables_keep_their_own_settings():
    step = [0, 0, 0.9, 1, 1, 1]
    parts = Table([X], step, bounds=(0, 1)), Table([X], np.c_[step, -X], method="linear")
    joined, x = Table.join(parts), np.linspace(1, 5, 99)
    assert_array_equal(joined(x), np.c_[parts[0](x), parts[1](x)])
    assert_array_equal(joined.values, np.c_[step, step, -X])
    assert_array_equal(joined.bounds, [[0, 0, -np.inf], [1, np.inf, 0]])
    assert (joined.fields, joined.method) == (3, "mixed")


def test_what_a_handle_tells():
    built = fields()
    assert (built.rank, built.fields, built.method) == (3, 6, "cubic")
    assert built.ranges == ((1, 5), (1, 4), (1, 4))
    assert_array_equal(built.axes[1], Y)
    assert built.nbytes >= 8 * built.values.nbytes > fields(method="linear").nbytes
    assert_array_equal(built.bounds[0], np.where(FACTORS > 0, 0, -np.inf))
    assert table().bounds == surface().bounds == curve().bounds == (0, np.inf)
    assert_allclose(curve().parameter("slopes"), 3 * X**2)
    assert_allclose(Table([X], np.c_[X, X**2]).parameter("slopes", field=1), 2 * X)
    assert repr(built) == (
        "<Table axes[0]: 6 nodes from 1 to 5, axes[1]: 5 nodes from 4 to 1, "
        "axes[2]: 4 nodes from 1 to 4, fields: 2 x 3, method='cubic'>"
    )
    assert "slopes=...," in repr(Curve(X, X, slopes=np.ones(6), outside="hold"))


@pytest.mark.parametrize("method", ["linear", "cubic", "quintic"])
def test_the_default_coefficients_are_the_whole_piece(method):
    x = np.arange(4.0)
    curve = Curve(x, x**5, method=method)
    piece = np.polynomial.Polynomial(curve.coefficients(1))
    assert piece(0.75) == pytest.approx(curve(1.75), rel=1e-13)
