"""Signal handlers run during a long call, and Ctrl-C's exception stops it.

No test measures a time. Each lets a handler raise once it sees that the call is under way, which it
could never see if handlers had to wait for the call's end.
"""

import contextlib
import ctypes
import platform
import signal

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from shapekeep import Curve, RegularGridInterpolator, Table

pytestmark = pytest.mark.skipif(
    not hasattr(signal, "setitimer"), reason="it needs a timer's signal"
)

IS_GLIBC_ON_X86 = platform.machine() == "x86_64" and platform.libc_ver()[0] == "glibc"
RANDOM = np.random.default_rng(0)


@contextlib.contextmanager
def signals_to(handler):
    earlier = signal.signal(signal.SIGALRM, lambda _, frame: handler(frame))
    signal.setitimer(signal.ITIMER_REAL, 0.005, 0.005)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, earlier)


def stop_within_one_instruction():
    """A handler that raises on its third run at one instruction, which must be a compiled call."""
    places = []

    def handler(frame):
        places.append((frame, frame.f_lasti))
        if places[-3:].count(places[-1]) == 3 and frame.f_code.co_name in ("_new", "_integrate"):
            raise KeyboardInterrupt

    return handler


def slow_table(**settings):
    """Its points and its integrals are slow, for its many axes and its log scale."""
    return Table([range(3)] * 6, 1 + RANDOM.random((3,) * 6), value_scale="log", **settings)


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("kind", [Table, RegularGridInterpolator])
def test_a_build_stops(kind, threads):
    rough = RANDOM.random((30,) * 4) ** 8
    with pytest.raises(KeyboardInterrupt), signals_to(stop_within_one_instruction()):
        kind([range(30)] * 4, rough, method="cubic", threads=threads)


def test_integrals_stop():
    table = slow_table()
    with pytest.raises(KeyboardInterrupt), signals_to(stop_within_one_instruction()):
        table.integrate([np.zeros(20), 0, 0, 0, 0, 0])


@pytest.mark.parametrize("threads", [1, 3])
def test_an_evaluation_stops_and_leaves_everything_usable(threads):
    table = slow_table(threads=threads)
    points = RANDOM.random((1_000_000, 6))
    out = np.zeros((len(points), 6))

    def stop_if_begun(_):
        if out[0].any() and not is_stopped:
            is_stopped.append(True)
            raise KeyboardInterrupt

    is_stopped = []
    with pytest.raises(KeyboardInterrupt), signals_to(stop_if_begun):
        table.gradient(points, out=out)
    assert not out[-1].any()
    table.gradient(points[-9:], out=out[-9:])
    assert_array_equal(out[-9:], table.gradient(points[-9:]))


def round_upward():
    """Where it is known how: 0x800 is FE_UPWARD on x86-64."""
    if IS_GLIBC_ON_X86:
        ctypes.CDLL("libm.so.6").fesetround(0x800)


def test_a_handler_that_returns_may_use_the_package_and_changes_nothing():
    table = slow_table()
    # Handlers run every 50 ms, which a tenth of these points can take on a fast processor.
    points = RANDOM.random((1_000_000, 6))
    expected = table.gradient(points)
    out = np.zeros_like(expected)
    seen = []

    def interpolate_if_under_way(_):
        if out[0].any() and not out[-1].any():
            seen.append(Curve([0, 2], [0, 4]).integrate())
            round_upward()

    with signals_to(interpolate_if_under_way):
        table.gradient(points, out=out)
    assert set(seen) == {4}
    assert_array_equal(out, expected)
