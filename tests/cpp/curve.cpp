// Curve against closed forms. With exact slopes, a cubic is reproduced.
#include "check.hpp"

using namespace shapekeep;

namespace {

// x^3 - x
Curve cubic() {
    return Curve::with_slopes({-2, -0.5, 0.25, 3}, {-6, 0.375, -0.234375, 24}, {11, -0.25, -0.8125, 26});
}

}  // namespace

TEST(curve_values) {
    const Curve curve = cubic();
    CHECK(near(curve(2), 6));
    CHECK(near(curve.at(1.5), 1.875));
    std::size_t hint = 0;
    CHECK(curve.at_with_hint(1.5, hint) == curve.at(1.5) && hint > 0);
    CHECK(near(curve({2, -1.5}), {6, -1.875}));
    Values in_place{2, -1.5};
    curve.eval(in_place, in_place);
    CHECK(near(in_place, {6, -1.875}));
}

TEST(curve_derivatives) {
    const Curve curve = cubic();
    CHECK(near(curve.eval_derivative(0, 2), 6));
    CHECK(near(curve.eval_derivative(1, 2), 11));
    CHECK(near(curve.eval_derivative(2, {2, -1}), {12, -6}));
    CHECK_THROWS(Unsupported, "3", curve.eval_derivative(3, 2));
}

TEST(curve_integral) {
    CHECK(near(cubic().integrate(0, 2), 2));
    CHECK(near(cubic().integrate(2, 0), -2));
    CHECK_THROWS(Outside, "4", cubic().integrate(0, 4));
}

TEST(solve_returns_every_root_however_many) {
    CHECK(near(cubic().solve(0), {-1, 0, 1}));
    CHECK(cubic().solve(100).empty());

    // A zigzag with flat nodes crosses its middle halfway along each interval.
    Values x{0}, f{0}, roots;
    for (int i = 1; i <= 40; ++i) {
        x.push_back(i);
        f.push_back(i % 2);
        roots.push_back(i - 0.5);
        CHECK(near(Curve::with_slopes(x, f, Values(x.size())).solve(0.5), roots));
    }
}

TEST(curve_bounds_follow_the_sign) {
    const auto [lower, upper] = Curve({0, 1}, {1, 2}).bounds();
    CHECK(lower == 0 && upper == infinity);
    CHECK(cubic().bounds().lower == -infinity);
}

TEST(a_query_beyond_a_curve_throws_but_the_rest_are_evaluated) {
    const Curve curve = cubic();
    CHECK(std::isnan(curve.at(7)));
    CHECK_THROWS(Outside, "= 7", curve(7));
    Values out(3);
    CHECK_THROWS(Outside, "x[1] = 7", curve.eval({2, 7, 1}, out));
    CHECK(near(out[0], 6) && std::isnan(out[1]) && near(out[2], 0));
    CHECK(std::isnan(curve(not_a_number)));
}

TEST(bad_data_give_the_library_status_and_sentence) {
    CHECK_THROWS(Axis, "x[2] = 1 repeats x[1]", Curve({0, 1, 1}, {1, 2, 3}));
    CHECK_THROWS(Axis, "x", Curve({}, {}));
    CHECK_THROWS(NotFinite, "f[1]", Curve({0, 1}, {1, infinity}));
    CHECK_THROWS(NotFinite, "slopes[0]", Curve::with_slopes({0, 1}, {1, 2}, {not_a_number, 0}));
}

TEST(a_quintic_with_exact_derivatives_is_reproduced) {
    const Values x{1, 2}, f{1, 32}, slopes{5, 80}, second_derivatives{20, 160};
    CHECK(near(Curve::with_derivatives(x, f, slopes, second_derivatives)(1.5), 7.59375));
    CHECK_THROWS(Argument, "second_derivatives has 1", Curve::with_derivatives(x, f, slopes, {20}));
    CHECK_THROWS(Unsupported, "QUINTIC", Curve::with_derivatives(x, f, slopes, second_derivatives, Scheme()));
}

TEST(a_curve_gives_back_what_it_holds) {
    const Curve curve({3, 2, 0}, {4, 5, 6});
    CHECK(curve.rank() == 1 && curve.fields() == 1 && curve.bytes() >= 3 * 16);
    CHECK(curve.axis(0) == Values{3, 2, 0} && curve.values() == Values{4, 5, 6});
    CHECK(curve.range(0).lower == 0 && curve.range(0).upper == 3);
    CHECK_THROWS(Argument, "axis = 1", curve.axis(1));
}
