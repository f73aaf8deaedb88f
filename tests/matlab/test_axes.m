function tests = test_axes()
tests = localfunctions();
end

function makers = given_makers(x, v, varargin)
% The same curve as each kind of object and from each function, as functions of a row of points. On a grid it lies
% along the second axis, so the settings of the axes get a row or an element for the others.
x = x(:).';
v = v(:).';
neutral = struct('AxisScale', {{'linear'}}, 'AxisPeriod', 0, 'AxisTolerance', 0, 'AxisMonotone', false, ...
    'AxisOutside', {{'', ''}}, 'AxisEndSlope', [NaN NaN]);
[two, three] = deal(varargin);
for k = find(strncmp(varargin, 'Axis', 4))
    two{k + 1} = [neutral.(varargin{k}); varargin{k + 1}];
    three{k + 1} = [two{k + 1}; neutral.(varargin{k})];
end
C = shapekeep.Curve(x, v, varargin{:});
M = shapekeep.Curve(x, [v; v].', varargin{:});
S = shapekeep.Surface(1:2, x, [v; v], two{:});
V = repmat(v, [2 1 3]);
T = shapekeep.Table({1:2, x, 1:3}, V, three{:});
makers = {@(q) C(q), @(q) element(M(q), ':', 2).', @(q) S(1.5, q), @(q) T(1.5, q, 2.5), @(q) T({2, q, 1}), ...
    @(q) shapekeep.interp1(x, v, q, 'Outside', 'error', varargin{:}), ...
    @(q) shapekeep.interp2(1:2, x, [v; v].', 1.5 + 0 * q, q, 'Outside', 'error', two{:}), ...
    @(q) shapekeep.interp3(1:2, x, 1:3, permute(V, [2 1 3]), 1.5 + 0 * q, q, 2 + 0 * q, 'Outside', 'error', three{:})};
end

function an_absorption_edge_is_a_jump()
x = [20 30 31.81 31.81 40 50 60];
v = [23.41 7.878 6.738 37.19 20.64 11.45 7.041];
for F = given_makers(x, v, 'Repeats', 'jump', 'AxisScale', 'log', 'ValueScale', 'log')
    expect(F{1}([34 31.81]), [31.4 37.19], [0.2 0]);
end
refuses(@() shapekeep.Curve(x, v), 'axis', 'x(4) = 31.81 repeats x(3)', '''Repeats'', ''jump''');
end

function log_scales_serve_decades_and_zeros()
x = [0.2 0.5 1 5 10 50 100 1e3 1e4];
v = [4.8e-43 6.9e-26 3.4e-20 1.7e-15 7.7e-15 3.2e-14 3.6e-14 2.5e-14 1.1e-14];
for F = given_makers(x, v, 'AxisScale', 'log', 'ValueScale', 'log')
    expect(F{1}(2), 2.9e-17, -0.15);
end
x = [2.477 2.848 3.275 3.765 4.329];
for F = given_makers(x, [0 5.344e-31 7.65e-28 2.934e-25 3.928e-23], 'AxisScale', 'log', 'ValueScale', 'log')
    values = F{1}(linspace(x(1), x(end), 50));
    expect(values(1) == 0 && all(diff(values) > 0));
end
C = shapekeep.Curve([1 10 100], 3 * [1 10 100].^2, 'Scale', 'log', 'value_scale', 'log');
expect([C(4), derivative(C, 1, 4), integrate(C, 1, 2), solve(C, 75)], [48 24 7 5], -1e-11);
refuses(@() shapekeep.Curve([0 1], [1 2], 'AxisScale', 'log'), 'axis', 'x(1) = 0');
end

function an_angle_wraps()
v = [100 80 40 20 15 20 40 80 100];
for F = given_makers(0:45:360, v, 'AxisPeriod', 360)
    expect(F{1}([15 -15 735]), [97.5 97.5 97.5], 0.2);
end
C = shapekeep.Curve(0:45:315, v(1:end - 1), 'Period', 360);
expect(derivative(C, 1, 0), 0, 1e-12);
expect(integrate(C, -360, 720), 3 * integrate(C), -1e-13);
% In single precision the last node is past one period.
C = shapekeep.Curve(single(linspace(0, 2 * pi, 9)), v, 'Period', 2 * pi);
expect(C(pi / 12 + [0 2 * pi]), [97.5 97.5], 0.2);
end

function a_tolerance_widens_the_ends()
for F = given_makers(0:218, 2 * (0:218), 'AxisTolerance', 1e-6)
    expect(F{1}(218.00000003), 436, 1e-12);
    refuses(@() F{1}(219), 'outside', '219');
end
end

function single_precision_reaches_the_ends()
for F = given_makers(single([0.1 0.7]), [1 2])
    expect(F{1}([0.1 0.7]), [1 2]);
    refuses(@() F{1}(0.70001), 'outside');
end
for F = given_makers([0.7 1.1], [1 2])
    expect(F{1}(single([0.7 1.1])), [1 2]);
    refuses(@() F{1}(double(single(0.7))), 'outside');
end
expect(shapekeep.interp1(single([0.1 0.7]), [1 2], [0.1 0.7], 'nearest'), [1 2]);
expect(integrate(shapekeep.Curve(single([0.1 0.7]), [1 1]), 0.1, 0.7), 0.6, 1e-7);
% The larger end's rounding says nothing about the smaller end of a wide axis.
expect(shapekeep.interp1(single([1e-10 1e-9 1e4]), 1:3, [1e-10 0.5e-10]), [1 NaN], 1e-7);
end

function each_end_has_its_own_mode()
for F = given_makers([3 10 25], [1 9 12], 'AxisOutside', {'hold', 'fill'})
    expect(F{1}([0 25 26]), [1 12 0], 1e-14);
end
for F = given_makers([25 10 3], [12 9 1], 'Outside', 'nan', 'AxisOutside', {'', 'fill'}, 'Fill', -5)
    expect(F{1}([0 26]), [NaN -5]);
end
expect(integrate(shapekeep.Curve(1:4, ones(1, 4), 'Outside', 'hold'), 0, 2), 2, 1e-14);
S = shapekeep.Surface(0:2, 1:2, [1 2; 3 4; 1 2], 'Period', [3 0], 'Outside', {'', ''; 'nan', 'hold'});
expect(S([4 4], [0 9]), [NaN 4]);
end

function an_end_slope_is_met()
C = shapekeep.Curve(1:4, [4 1; 5 3; 7 2; 6 4], 'AxisEndSlope', [0 NaN; 1 -2]);
slopes = derivative(C, 1, [1 4]);
expect(slopes([1 3 4]), [0 1 -2], 1e-13);
T = shapekeep.Table(10 + rand(3, 4, 3), 'AxisEndSlope', [NaN NaN; NaN 0.5; 0 NaN]);
expect([derivative(T, [0 1 0], 2, 4, 2), derivative(T, [0 0 1], 2, 2, 1)], [0.5 0], 1e-13);
end

function a_monotone_axis_follows_the_data()
S = shapekeep.Surface([21 51 61], [200 14000], [57 2446.5; 90 2444.51; 105 2450], 'AxisMonotone', [true false]);
expect(min(min(diff(S({51:0.1:61, linspace(200, 14000, 30)})))) >= 0);
for F = given_makers(1:5, [0 0.1 0.1 5 5.1], 'AxisMonotone', true, 'Slopes', 'spline')
    expect(min(diff(F{1}(1:0.05:5))) > -1e-14);
end
end

function convex_prices_stay_convex()
C = shapekeep.Curve([70 80 90 95 100 105 110 120 130], [30 20.0001 10.0734 5.5771 2.303 0.6562 0.1247 0.0014 0], ...
    'Shape', 'convex');
x = 70:0.01:130;
expect(min(derivative(C, 2, x)) >= -1e-12 && max(derivative(C, 1, x)) <= 1e-14 && min(C(x)) >= 0);
end

function a_quintic_takes_two_derivatives()
p = [0.3 -1 0.5 2 -1 0.2];
x = [-1 0.5 2];
xq = -1.5:0.25:2.5;
given = {'quintic', 'Slopes', polyval(polyder(p), x), 'SecondDerivatives', polyval(polyder(polyder(p)), x), ...
    'Bounds', [-Inf Inf], 'Outside', 'extend'};
C = shapekeep.Curve(x, polyval(p, x), given{:});
expect(C(xq), polyval(p, xq), 1e-12);
expect(ppval(shapekeep.interp1(x, polyval(p, x), 'pp', given{:}), xq), polyval(p, xq), 1e-12);
refuses(@() shapekeep.Curve(x, x, 'quintic', 'SecondDerivatives', x), 'argument', '''Slopes''');
refuses(@() shapekeep.Curve(x, x, 'Slopes', x, 'SecondDerivatives', x), 'unsupported', '''quintic''');
refuses(@() shapekeep.Curve(x, x, 'quintic', 'Slopes', x, 'SecondDerivatives', [1 NaN 1]), 'notFinite', ...
    'SecondDerivatives(2)');
end

function the_new_slope_rules_follow_their_formulas()
x = [0 1 2.5 3 5 6];
v = [1 -2 0.5 0.7 4 -3];
h = diff(x);
m = diff(v) ./ h;
slopes = @(rule) derivative(shapekeep.Curve(x, v, 'Slopes', rule), 1, x(3:4));
% Akima (1970) and its modification weigh the two secants beside a node by the changes beyond them.
for rule = {'akima', 'makima'; 0, 0.5}
    w = abs(diff(m)) + rule{2} * abs(m(1:end - 1) + m(2:end));
    expect(slopes(rule{1}), (w(3:4) .* m(2:3) + w(1:2) .* m(3:4)) ./ (w(3:4) + w(1:2)), 1e-13);
end
parabola = (m(2:3) .* h(3:4) + m(3:4) .* h(2:3)) ./ (h(2:3) + h(3:4));
expect(slopes('steffen'), min([2 * m(2:3); 2 * m(3:4); parabola]), 1e-13);
expect(derivative(shapekeep.Curve(x, v, 'natural'), 2, [0 6]), [0 0], 1e-12);
end

function wrong_settings_of_the_axes_are_refused()
surface = @(varargin) shapekeep.Surface(ones(3), varargin{:});
refuses(@() surface('AxisPeriod', [3 3 3]), 'size', 'AxisPeriod', 'has 3', '2 axes');
refuses(@() surface('AxisOutside', {'hold', 'nan'}), 'size', 'a row for each axis');
refuses(@() surface('AxisEndSlope', [0 0]), 'size', 'a row for each axis');
refuses(@() shapekeep.Curve(ones(4, 3), 'AxisEndSlope', zeros(2)), 'size', 'a row for each curve');
refuses(@() surface('AxisScale', {'log', 'exp'}), 'argument', 'AxisScale', '''log''');
refuses(@() surface('AxisMonotone', 2), 'argument', '[false true]');
refuses(@() surface('AxisTolerance', -1), 'argument', '-1');
refuses(@() surface('AxisPeriod', 1), 'axis', 'period');
refuses(@() surface('blended', 'AxisPeriod', 3), 'unsupported', '''blended''');
refuses(@() surface('Missing', 'omit'), 'unsupported', '''holes''');
refuses(@() surface('Outside', 'extend', 'ValueScale', 'log'), 'unsupported', 'extend', '''ValueScale'', ''log''');
refuses(@() surface('Fill', 1i), 'complex', 'Fill');
end
