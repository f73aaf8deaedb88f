// Gives bad arguments to schemes, curves and surfaces. Each call must be refused with the right
// status and a sentence naming the cause, and every handle must work afterwards.

#include "hostile.h"

// The line 1 + 2x and the plane 1 + 2x + y, whose every result is known.
static const double X[] = {0, 1, 2}, Y[] = {0, 1};
static const double LINE[] = {1, 3, 5}, PLANE[] = {1, 2, 3, 4, 5, 6};
static const double FX[] = {2, 2, 2, 2, 2, 2}, FY[] = {1, 1, 1, 1, 1, 1};

static shk_scheme *scheme;
static shk_curve *curve;
static shk_surface *surface;

static void library_facts(void) {
    CHECK(strcmp(shk_last_error(), "") == 0);
    CHECK(shk_version() == 10000 * SHK_VERSION_MAJOR + 100 * SHK_VERSION_MINOR + SHK_VERSION_PATCH);
    CHECK(strlen(shk_instructions_name()) > 0);
    for (size_t k = 0; k < COUNT(UNKNOWN); k++) {
        CHECK(strcmp(shk_status_name(UNKNOWN[k]), "unknown status") == 0);
    }
    shk_scheme_free(NULL);
    shk_curve_free(NULL);
    shk_surface_free(NULL);
}

static void null_handles(void) {
    const char *cause = "scheme is NULL";
    FAILS(ARGUMENT, cause, shk_scheme_set_bounds(NULL, 0, 1));
    FAILS(ARGUMENT, cause, shk_scheme_set_polynomial_bound(NULL, SHK_SIDE_LOWER, X, 1, 1));
    FAILS(ARGUMENT, cause, shk_scheme_set_shape(NULL, SHK_SHAPE_FREE));
    FAILS(ARGUMENT, cause, shk_scheme_set_slopes(NULL, SHK_SLOPES_DEFAULT));
    FAILS(ARGUMENT, cause, shk_scheme_set_outside(NULL, SHK_OUTSIDE_ERROR));
    FAILS(ARGUMENT, cause, shk_scheme_set_missing(NULL, SHK_MISSING_ERROR));
    FAILS(ARGUMENT, cause, shk_scheme_set_threads(NULL, 1));
    FAILS(ARGUMENT, cause, shk_scheme_set_instructions(NULL, SHK_INSTRUCTIONS_BEST));
    FAILS(ARGUMENT, cause, shk_scheme_set_as_published(NULL, true));
    FAILS(ARGUMENT, cause, shk_scheme_set_parameter(NULL, "u", LINE, 1));

    double out[4];
    size_t count;
    cause = "curve is NULL";
    GIVES_NAN(cause, shk_curve_at(NULL, 1));
    GIVES_NAN(cause, shk_curve_at_with_hint(NULL, 1, NULL));
    count = 0;
    GIVES_NAN(cause, shk_curve_at_with_hint(NULL, 1, &count));
    FAILS(ARGUMENT, cause, shk_curve_eval(NULL, X, 1, out));
    FAILS(ARGUMENT, cause, shk_curve_eval_derivative(NULL, 1, X, 1, out));
    FAILS(ARGUMENT, cause, shk_curve_integrate(NULL, 0, 1, out));
    FAILS(ARGUMENT, cause, shk_curve_solve(NULL, 2, out, 1, &count));
    FAILS(ARGUMENT, cause, shk_curve_bounds(NULL, out, out + 1));
    FAILS(ARGUMENT, cause, shk_curve_parameter(NULL, "w", out, 1, &count));

    cause = "surface is NULL";
    GIVES_NAN(cause, shk_surface_at(NULL, 1, 1));
    FAILS(ARGUMENT, cause, shk_surface_eval(NULL, X, Y, 1, out));
    FAILS(ARGUMENT, cause, shk_surface_eval_grid(NULL, X, 1, Y, 1, ROWS, out));
    FAILS(ARGUMENT, cause, shk_surface_eval_gradient(NULL, X, Y, 1, out, NULL, NULL));
    FAILS(ARGUMENT, cause, shk_surface_eval_derivative(NULL, 1, 1, X, Y, 1, out));
    FAILS(ARGUMENT, cause, shk_surface_integrate(NULL, 0, 1, 0, 1, out));
    FAILS(ARGUMENT, cause, shk_surface_bounds(NULL, out, out + 1));
    FAILS(ARGUMENT, cause, shk_surface_parameter(NULL, "w", out, 1, &count));
}

static void null_inputs(void) {
    const char *x = "x is NULL", *y = "y is NULL", *f = "f is NULL", *name = "name is NULL";
    double out[4];
    size_t count;
    FAILS(ARGUMENT, "c is NULL",
          shk_scheme_set_polynomial_bound(scheme, SHK_SIDE_LOWER, NULL, 1, 1));
    FAILS(ARGUMENT, name, shk_scheme_set_parameter(scheme, NULL, LINE, 1));
    FAILS(ARGUMENT, "values is NULL", shk_scheme_set_parameter(scheme, "u", NULL, 1));

    NO_CURVE(ARGUMENT, x, shk_curve_new(scheme, NULL, LINE, 3, &made));
    NO_CURVE(ARGUMENT, f, shk_curve_new(scheme, X, NULL, 3, &made));
    NO_CURVE(ARGUMENT, x, shk_curve_new_with_slopes(scheme, NULL, LINE, FX, 3, &made));
    NO_CURVE(ARGUMENT, f, shk_curve_new_with_slopes(scheme, X, NULL, FX, 3, &made));
    NO_CURVE(ARGUMENT, "slopes is NULL", shk_curve_new_with_slopes(NULL, X, LINE, NULL, 3, &made));
    FAILS(ARGUMENT, x, shk_curve_eval(curve, NULL, 1, out));
    FAILS(ARGUMENT, x, shk_curve_eval_derivative(curve, 1, NULL, 1, out));
    FAILS(ARGUMENT, name, shk_curve_parameter(curve, NULL, out, 1, &count));

    NO_SURFACE(ARGUMENT, x, shk_surface_new(scheme, NULL, 3, Y, 2, PLANE, ROWS, &made));
    NO_SURFACE(ARGUMENT, y, shk_surface_new(scheme, X, 3, NULL, 2, PLANE, ROWS, &made));
    NO_SURFACE(ARGUMENT, f, shk_surface_new(scheme, X, 3, Y, 2, NULL, ROWS, &made));
    const char *causes[] = {x, y, f, "fx is NULL", "fy is NULL"};
    for (size_t k = 0; k < COUNT(causes); k++) {
        const double *in[] = {X, Y, PLANE, FX, FY};
        in[k] = NULL;
        NO_SURFACE(ARGUMENT, causes[k],
                   shk_surface_new_with_slopes(scheme, in[0], 3, in[1], 2, in[2], in[3], in[4],
                                               NULL, ROWS, &made));
        if (k >= 2) continue;
        FAILS(ARGUMENT, causes[k], shk_surface_eval(surface, in[0], in[1], 1, out));
        FAILS(ARGUMENT, causes[k], shk_surface_eval_grid(surface, in[0], 1, in[1], 1, ROWS, out));
        FAILS(ARGUMENT, causes[k],
              shk_surface_eval_gradient(surface, in[0], in[1], 1, out, NULL, NULL));
        FAILS(ARGUMENT, causes[k],
              shk_surface_eval_derivative(surface, 1, 0, in[0], in[1], 1, out));
    }
    FAILS(ARGUMENT, name, shk_surface_parameter(surface, NULL, out, 1, &count));

    const double *askew = (const double *)((uintptr_t)X + 1);
    FAILS(ARGUMENT, "x is misaligned", shk_curve_eval(curve, askew, 1, out));
}

static void null_outputs(void) {
    const char *cause = "out is NULL";
    double out;
    size_t count;
    FAILS(ARGUMENT, cause, shk_scheme_new(SHK_METHOD_CUBIC, NULL));

    FAILS(ARGUMENT, cause, shk_curve_new(scheme, X, LINE, 3, NULL));
    FAILS(ARGUMENT, cause, shk_curve_new_with_slopes(scheme, X, LINE, FX, 3, NULL));
    FAILS(ARGUMENT, cause, shk_curve_eval(curve, X, 1, NULL));
    FAILS(ARGUMENT, cause, shk_curve_eval_derivative(curve, 1, X, 1, NULL));
    FAILS(ARGUMENT, cause, shk_curve_integrate(curve, 0, 1, NULL));
    FAILS(ARGUMENT, "x is NULL", shk_curve_solve(curve, 2, NULL, 1, &count));
    FAILS(ARGUMENT, "found is NULL", shk_curve_solve(curve, 2, &out, 1, NULL));
    FAILS(ARGUMENT, "lower is NULL", shk_curve_bounds(curve, NULL, &out));
    FAILS(ARGUMENT, "upper is NULL", shk_curve_bounds(curve, &out, NULL));
    FAILS(ARGUMENT, cause, shk_curve_parameter(curve, "w", NULL, 1, &count));
    FAILS(ARGUMENT, "count is NULL", shk_curve_parameter(curve, "w", &out, 1, NULL));

    FAILS(ARGUMENT, cause, shk_surface_new(scheme, X, 3, Y, 2, PLANE, ROWS, NULL));
    FAILS(ARGUMENT, cause,
          shk_surface_new_with_slopes(scheme, X, 3, Y, 2, PLANE, FX, FY, NULL, ROWS, NULL));
    FAILS(ARGUMENT, cause, shk_surface_eval(surface, X, Y, 1, NULL));
    FAILS(ARGUMENT, cause, shk_surface_eval_grid(surface, X, 1, Y, 1, ROWS, NULL));
    OK(shk_surface_eval_gradient(surface, X, Y, 2, NULL, NULL, NULL));
    FAILS(ARGUMENT, cause, shk_surface_eval_derivative(surface, 1, 0, X, Y, 1, NULL));
    FAILS(ARGUMENT, cause, shk_surface_integrate(surface, 0, 1, 0, 1, NULL));
    FAILS(ARGUMENT, "lower is NULL", shk_surface_bounds(surface, NULL, &out));
    FAILS(ARGUMENT, "upper is NULL", shk_surface_bounds(surface, &out, NULL));
    FAILS(ARGUMENT, cause, shk_surface_parameter(surface, "w", NULL, 1, &count));
    FAILS(ARGUMENT, "count is NULL", shk_surface_parameter(surface, "w", &out, 1, NULL));
}

static void too_few(void) {
    FAILS(ARGUMENT, "terms_x = 0",
          shk_scheme_set_polynomial_bound(scheme, SHK_SIDE_LOWER, trap, 0, 1));
    FAILS(ARGUMENT, "terms_y = 0",
          shk_scheme_set_polynomial_bound(scheme, SHK_SIDE_LOWER, trap, 1, 0));
    NO_CURVE(AXIS, "x has", shk_curve_new(scheme, NULL, NULL, 0, &made));
    NO_SURFACE(AXIS, "x has", shk_surface_new(scheme, NULL, 0, NULL, 0, NULL, ROWS, &made));
    for (size_t n = 0; n < 2; n++) {
        NO_CURVE(AXIS, "x has", shk_curve_new(scheme, X, LINE, n, &made));
        NO_CURVE(AXIS, "x has", shk_curve_new_with_slopes(scheme, X, LINE, FX, n, &made));
        NO_SURFACE(AXIS, "x has", shk_surface_new(scheme, X, n, Y, 2, PLANE, ROWS, &made));
        NO_SURFACE(AXIS, "y has",
                   shk_surface_new_with_slopes(scheme, X, 3, Y, n, PLANE, FX, FY, FX, ROWS, &made));
    }

    double *nothing[] = {NULL, trap};
    for (size_t k = 0; k < COUNT(nothing); k++) {
        double *none = nothing[k];
        OK(shk_curve_eval(curve, none, 0, none));
        OK(shk_curve_eval_derivative(curve, 2, none, 0, none));
        OK(shk_surface_eval(surface, none, none, 0, none));
        OK(shk_surface_eval_grid(surface, none, 0, Y, 2, ROWS, none));
        OK(shk_surface_eval_grid(surface, X, 3, none, 0, ROWS, none));
        OK(shk_surface_eval_gradient(surface, none, none, 0, none, none, none));
        OK(shk_surface_eval_derivative(surface, 2, 2, none, none, 0, none));
    }
}

static void too_many_nodes(size_t nx, size_t ny) {
    const char *limit = "2147483647";
    NO_SURFACE(TOO_LARGE, limit, shk_surface_new(scheme, trap, nx, trap, ny, trap, ROWS, &made));
    NO_SURFACE(TOO_LARGE, limit,
               shk_surface_new_with_slopes(scheme, trap, ny, trap, nx, trap, trap, trap, trap, ROWS,
                                           &made));
    if (ny != 1) return;
    NO_CURVE(TOO_LARGE, limit, shk_curve_new(scheme, trap, trap, nx, &made));
    NO_CURVE(TOO_LARGE, limit, shk_curve_new_with_slopes(scheme, trap, trap, trap, nx, &made));
    FAILS(TOO_LARGE, limit, shk_scheme_set_parameter(scheme, "u", trap, nx));
}

static void too_many(void) {
    // The square of this wraps around to 0.
    const size_t root = (size_t)1 << (4 * sizeof(size_t));
    const char *cause = "more than an array can hold";
    too_many_nodes((size_t)SHK_MAX_NODES + 1, 1);
    too_many_nodes(46341, 46341);
    too_many_nodes(root, root);
    FAILS(TOO_LARGE, cause, shk_surface_eval_grid(surface, trap, root, trap, root, ROWS, trap));
    FAILS(ARGUMENT, "terms_x = 5",
          shk_scheme_set_polynomial_bound(scheme, SHK_SIDE_LOWER, trap, 5, 1));

    for (size_t k = 0; k < COUNT(OVERFLOWING); k++) {
        const size_t n = OVERFLOWING[k];
        for (size_t ny = 0; ny < 3; ny++) {
            too_many_nodes(n, ny);
            FAILS(TOO_LARGE, cause, shk_surface_eval_grid(surface, trap, n, trap, ny, ROWS, trap));
        }
        FAILS(ARGUMENT, "terms_y",
              shk_scheme_set_polynomial_bound(scheme, SHK_SIDE_LOWER, trap, 2, n));
        FAILS(TOO_LARGE, cause, shk_curve_eval(curve, trap, n, trap));
        FAILS(TOO_LARGE, cause, shk_curve_eval_derivative(curve, 1, trap, n, trap));
        FAILS(TOO_LARGE, cause, shk_surface_eval(surface, trap, trap, n, trap));
        FAILS(TOO_LARGE, cause,
              shk_surface_eval_gradient(surface, trap, trap, n, trap, NULL, NULL));
        FAILS(TOO_LARGE, cause, shk_surface_eval_derivative(surface, 1, 1, trap, trap, n, trap));

        // These are only upper limits, so any value will do.
        double root_found;
        size_t found;
        OK(shk_curve_solve(curve, 2, &root_found, n, &found));
        CHECK(found == 1);
        OK(shk_scheme_set_threads(scheme, n));
    }

    double out;
    FAILS(UNSUPPORTED, "order", shk_curve_eval_derivative(curve, 3, X, 1, &out));
    FAILS(UNSUPPORTED, "order", shk_curve_eval_derivative(curve, UINT32_MAX, X, 1, &out));
    FAILS(UNSUPPORTED, "order", shk_surface_eval_derivative(surface, 3, 0, X, Y, 1, &out));
    FAILS(UNSUPPORTED, "order", shk_surface_eval_derivative(surface, 1, UINT32_MAX, X, Y, 1, &out));
}

static void unknown_constant(int32_t value) {
    char cause[32];
    double out;
    snprintf(cause, sizeof cause, " = %ld is not", (long)value);
    BUILD_FAILS(shk_scheme, ARGUMENT, cause, shk_scheme_new(value, &made));
    FAILS(ARGUMENT, "shk_side", shk_scheme_set_polynomial_bound(scheme, value, X, 1, 1));
    FAILS(ARGUMENT, "shk_shape", shk_scheme_set_shape(scheme, value));
    FAILS(ARGUMENT, "shk_slopes", shk_scheme_set_slopes(scheme, value));
    FAILS(ARGUMENT, "shk_outside", shk_scheme_set_outside(scheme, value));
    FAILS(ARGUMENT, "shk_missing", shk_scheme_set_missing(scheme, value));
    FAILS(ARGUMENT, "shk_instructions", shk_scheme_set_instructions(scheme, value));
    NO_SURFACE(ARGUMENT, "shk_layout", shk_surface_new(scheme, X, 3, Y, 2, PLANE, value, &made));
    NO_SURFACE(ARGUMENT, "shk_layout",
               shk_surface_new_with_slopes(scheme, X, 3, Y, 2, PLANE, FX, FY, NULL, value, &made));
    FAILS(ARGUMENT, "shk_layout", shk_surface_eval_grid(surface, X, 1, Y, 1, value, &out));
}

static void unknown_names(void) {
    char endless[2000] = "";
    memset(endless, 'z', sizeof endless - 1);
    const char *names[] = {"nonesuch", "", "\xff\xfe", "%s%n", endless};
    const char *causes[] = {"nonesuch", "\"\"", "UTF-8", "%s%n", "zzzz"};
    for (size_t k = 0; k < COUNT(names); k++) {
        size_t count = 7;
        FAILS(PARAMETER, causes[k], shk_scheme_set_parameter(scheme, names[k], LINE, 1));
        FAILS(PARAMETER, causes[k], shk_curve_parameter(curve, names[k], trap, 1, &count));
        FAILS(PARAMETER, causes[k], shk_surface_parameter(surface, names[k], trap, 1, &count));
        CHECK(count == 0);
    }
}

static void senseless_settings(void) {
    FAILS(ARGUMENT, "lower", shk_scheme_set_bounds(scheme, NAN, 1));
    FAILS(ARGUMENT, "upper", shk_scheme_set_bounds(scheme, 0, NAN));
    FAILS(ARGUMENT, "lower", shk_scheme_set_bounds(scheme, 2, 1));
    FAILS(ARGUMENT, "lower", shk_scheme_set_bounds(scheme, INFINITY, INFINITY));
    FAILS(ARGUMENT, "upper", shk_scheme_set_bounds(scheme, -INFINITY, -INFINITY));
}

static void not_finite_data(double bad) {
    const double axis[] = {0, bad, 2}, table[] = {1, 2, 3, 4, bad, 6};
    FAILS(NOT_FINITE, "c[1]", shk_scheme_set_polynomial_bound(scheme, SHK_SIDE_UPPER, axis, 3, 1));
    size_t found = 7;
    FAILS(NOT_FINITE, "level", shk_curve_solve(curve, bad, trap, 1, &found));
    CHECK(found == 0);

    NO_CURVE(NOT_FINITE, "x[1]", shk_curve_new(scheme, axis, LINE, 3, &made));
    NO_CURVE(NOT_FINITE, "f[1]", shk_curve_new(scheme, X, axis, 3, &made));
    NO_CURVE(NOT_FINITE, "slopes[1]", shk_curve_new_with_slopes(scheme, X, LINE, axis, 3, &made));

    NO_SURFACE(NOT_FINITE, "y[1]", shk_surface_new(scheme, X, 3, axis, 2, PLANE, ROWS, &made));
    NO_SURFACE(NOT_FINITE, "f[1][1]",
               shk_surface_new(scheme, X, 3, Y, 2, table, SHK_LAYOUT_COLUMN_MAJOR, &made));
    const char *causes[] = {"f[2][0]", "fx[2][0]", "fy[2][0]", "fxy[2][0]"};
    for (size_t k = 0; k < COUNT(causes); k++) {
        const double *in[] = {PLANE, FX, FY, FY};
        in[k] = table;
        NO_SURFACE(NOT_FINITE, causes[k],
                   shk_surface_new_with_slopes(scheme, X, 3, Y, 2, in[0], in[1], in[2], in[3], ROWS,
                                               &made));
    }
}

static void bad_parameters(void) {
    shk_scheme *rational;
    OK(shk_scheme_new(SHK_METHOD_RATIONAL_CUBIC, &rational));
    FAILS(PARAMETER, "margin", shk_scheme_set_parameter(rational, "margin", NULL, 0));
    for (size_t k = 0; k < COUNT(NOT_FINITE); k++) {
        const double values[] = {1, NOT_FINITE[k]};
        FAILS(PARAMETER, "u[1]", shk_scheme_set_parameter(rational, "u", values, 2));
    }
    OK(shk_scheme_set_parameter(rational, "margin", LINE, 3));
    NO_CURVE(PARAMETER, "margin", shk_curve_new(rational, X, LINE, 3, &made));
    shk_scheme_free(rational);
}

static void bad_tables(void) {
    const double repeats[] = {0, 1, 1}, turns[] = {0, 2, 1}, high[] = {1, 11, 5};
    const double zigzag[] = {1, 2, 3, 4, 2, 6};
    NO_CURVE(AXIS, "x[2] = 1 repeats", shk_curve_new(scheme, repeats, LINE, 3, &made));
    NO_SURFACE(AXIS, "y[2]", shk_surface_new(scheme, Y, 2, turns, 3, PLANE, ROWS, &made));
    NO_CURVE(DATA_OUT_OF_BOUNDS, "f[1] = 11", shk_curve_new(scheme, X, high, 3, &made));

    shk_scheme *monotone;
    OK(shk_scheme_new(SHK_METHOD_CUBIC, &monotone));
    OK(shk_scheme_set_shape(monotone, SHK_SHAPE_MONOTONE));
    NO_SURFACE(NOT_MONOTONE, "f[2][0]", shk_surface_new(monotone, X, 3, Y, 2, zigzag, ROWS, &made));
    shk_scheme_free(monotone);
}

static void queries_off_the_grid(double off) {
    const double x[] = {1, off}, y[] = {1, 1};
    double out[4], dx[2], dy[2];
    GIVES_NAN("outside", shk_curve_at(curve, off));
    // Any hint is safe, and none changes a result.
    const size_t hints[] = {0, 1, 2, 3, 4, 5, SIZE_MAX / 8, SIZE_MAX - 1, SIZE_MAX};
    for (size_t k = 0; k < sizeof hints / sizeof *hints; k++) {
        size_t hint = hints[k];
        GIVES_NAN("outside", shk_curve_at_with_hint(curve, off, &hint));
        CHECK(shk_curve_at_with_hint(curve, 1.3, &hint) == shk_curve_at(curve, 1.3) && hint == 1);
    }
    size_t pair[2] = {0, 0};
    GIVES_NAN("hint is misaligned", shk_curve_at_with_hint(curve, 1, (size_t *)((uintptr_t)pair + 1)));
    GIVES_NAN("outside", shk_surface_at(surface, 1, off));

    FAILS(OUTSIDE, "x[1]", shk_curve_eval(curve, x, 2, out));
    CHECK(out[0] == 3 && isnan(out[1]));
    FAILS(OUTSIDE, "x[1]", shk_curve_eval_derivative(curve, 1, x, 2, out));
    FAILS(OUTSIDE, "x[1]", shk_surface_eval(surface, x, y, 2, out));
    CHECK(out[0] == 4 && isnan(out[1]));
    FAILS(OUTSIDE, "y[1]", shk_surface_eval_grid(surface, y, 2, x, 2, ROWS, out));
    CHECK(out[0] == 4 && isnan(out[1]) && out[2] == 4 && isnan(out[3]));
    FAILS(OUTSIDE, "y[1]", shk_surface_eval_gradient(surface, y, x, 2, out, dx, dy));
    CHECK(out[0] == 4 && isnan(out[1]) && isnan(dx[1]) && isnan(dy[1]));
    FAILS(OUTSIDE, "x[1]", shk_surface_eval_derivative(surface, 1, 1, x, y, 2, out));

    FAILS(OUTSIDE, "outside", shk_curve_integrate(curve, 0, off, out));
    FAILS(OUTSIDE, "outside", shk_surface_integrate(surface, 0, 1, off, 1, out + 2));
    CHECK(isnan(out[0]) && isnan(out[2]));
}

static void nan_queries(void) {
    const double x[] = {NAN};
    double out[8];
    out[0] = shk_curve_at(curve, NAN);
    out[1] = shk_surface_at(surface, 1, NAN);
    OK(shk_curve_eval(curve, x, 1, out + 2));
    OK(shk_curve_eval_derivative(curve, 2, x, 1, out + 3));
    OK(shk_surface_eval(surface, x, Y, 1, out + 4));
    OK(shk_surface_eval_grid(surface, X, 1, x, 1, ROWS, out + 5));
    OK(shk_surface_eval_gradient(surface, X, x, 1, NULL, out + 6, NULL));
    OK(shk_surface_eval_derivative(surface, 2, 2, x, Y, 1, out + 7));
    for (size_t k = 0; k < COUNT(out); k++) CHECK(isnan(out[k]));

    FAILS(NOT_FINITE, "a is NaN", shk_curve_integrate(curve, NAN, 1, out));
    FAILS(NOT_FINITE, "y1 is NaN", shk_surface_integrate(surface, 0, 1, 0, NAN, out));
}

static void overlaps(void) {
    double a[] = {0, 0.25, 0.5, 0.75, 1}, b[2], before[COUNT(a)];
    memcpy(before, a, sizeof a);
    FAILS(ARGUMENT, "out overlaps x", shk_curve_eval(curve, a, 2, a + 1));
    FAILS(ARGUMENT, "out overlaps x", shk_curve_eval_derivative(curve, 1, a + 1, 2, a));
    FAILS(ARGUMENT, "out overlaps y", shk_surface_eval(surface, X, a, 2, a + 1));
    FAILS(ARGUMENT, "out overlaps y", shk_surface_eval_derivative(surface, 1, 0, a, a + 1, 2, a));
    FAILS(ARGUMENT, "out overlaps x", shk_surface_eval_grid(surface, a, 2, Y, 1, ROWS, a));
    FAILS(ARGUMENT, "out overlaps y", shk_surface_eval_grid(surface, X, 2, a + 3, 2, ROWS, a));
    FAILS(ARGUMENT, "dy overlaps value", shk_surface_eval_gradient(surface, X, Y, 2, a, b, a));
    FAILS(ARGUMENT, "dy overlaps dx", shk_surface_eval_gradient(surface, X, Y, 2, NULL, a, a + 1));
    FAILS(ARGUMENT, "dx overlaps y", shk_surface_eval_gradient(surface, X, a, 2, b, a + 1, NULL));
    CHECK(same_bits(a, before, COUNT(a)));
    OK(shk_curve_eval(curve, a, 2, a + 2));
    OK(shk_surface_eval_grid(surface, a, 1, a, 1, ROWS, a + 1));
}

static void in_place(void) {
    // More than one block of a batch, and not a whole number of them.
    enum { N = 1001 };
    static double x[N], y[N], a[N], b[N], c[N], value[N], dx[N], dy[N];
    for (size_t k = 0; k < N; k++) x[k] = 2.0 * k / N, y[k] = 1 - 1.0 * k / N;
#define COPY(to, from) memcpy(to, from, sizeof to)

    OK(shk_curve_eval(curve, x, N, value));
    OK(shk_curve_eval(curve, COPY(a, x), N, a));
    CHECK(same_bits(a, value, N));
    OK(shk_curve_eval_derivative(curve, 1, x, N, dx));
    OK(shk_curve_eval_derivative(curve, 1, COPY(a, x), N, a));
    CHECK(same_bits(a, dx, N));

    OK(shk_surface_eval(surface, y, y, N, value));
    OK(shk_surface_eval(surface, COPY(a, y), a, N, a));
    CHECK(same_bits(a, value, N));
    OK(shk_surface_eval(surface, x, y, N, value));
    OK(shk_surface_eval(surface, COPY(a, x), y, N, a));
    OK(shk_surface_eval(surface, x, COPY(b, y), N, b));
    CHECK(same_bits(a, value, N) && same_bits(b, value, N));
    OK(shk_surface_eval_derivative(surface, 0, 1, x, y, N, dy));
    OK(shk_surface_eval_derivative(surface, 0, 1, x, COPY(b, y), N, b));
    CHECK(same_bits(b, dy, N));

    OK(shk_surface_eval_gradient(surface, x, y, N, value, dx, dy));
    OK(shk_surface_eval_gradient(surface, COPY(c, x), COPY(a, y), N, a, b, c));
    CHECK(same_bits(a, value, N) && same_bits(b, dx, N) && same_bits(c, dy, N));
    OK(shk_surface_eval_gradient(surface, COPY(b, x), y, N, NULL, b, NULL));
    CHECK(same_bits(b, dx, N));

    // The sentence quotes the query, though the result has replaced it.
    COPY(a, x);
    a[700] = 9;
    FAILS(OUTSIDE, "x[700] = 9", shk_curve_eval(curve, a, N, a));
}

// No failed setter changed the scheme, and the handles still answer.
static void check_handles(void) {
    shk_curve *rebuilt;
    double lower, upper;
    OK(shk_curve_new(scheme, X, LINE, 3, &rebuilt));
    OK(shk_curve_bounds(rebuilt, &lower, &upper));
    CHECK(lower == -1 && upper == 10);
    CHECK(shk_curve_at(rebuilt, 0.3) == shk_curve_at(curve, 0.3));
    CHECK(isnan(shk_curve_at(rebuilt, 3)));
    shk_curve_free(rebuilt);
    CHECK_NEAR(shk_curve_at(curve, 0.3), 1.6);
    CHECK_NEAR(shk_surface_at(surface, 0.3, 0.5), 2.1);
}

int main(void) {
    set_trap();
    OK(shk_scheme_new(SHK_METHOD_CUBIC, &scheme));
    OK(shk_scheme_set_bounds(scheme, -1, 10));
    OK(shk_curve_new(scheme, X, LINE, 3, &curve));
    OK(shk_surface_new(scheme, X, 3, Y, 2, PLANE, ROWS, &surface));

    library_facts();
    null_handles();
    null_inputs();
    null_outputs();
    too_few();
    too_many();
    for (size_t k = 0; k < COUNT(UNKNOWN); k++) unknown_constant(UNKNOWN[k]);
    unknown_names();
    senseless_settings();
    for (size_t k = 0; k < COUNT(NOT_FINITE); k++) not_finite_data(NOT_FINITE[k]);
    bad_parameters();
    bad_tables();
    queries_off_the_grid(-7);
    queries_off_the_grid(INFINITY);
    queries_off_the_grid(-INFINITY);
    nan_queries();
    overlaps();
    in_place();
    check_handles();

    shk_surface_free(surface);
    shk_curve_free(curve);
    shk_scheme_free(scheme);
    return verdict();
}
