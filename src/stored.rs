//! The stored form of schemes, curves, surfaces and tables, for the `serde` crate.
//!
//! It holds what was given, and not what was built from it, so it stays valid as methods improve and loading checks
//! everything again. `docs/rust.md` describes it. A change to it needs a new version, and a fixture in `tests/features`.

use crate::eval::{Field, Interpolant, Origin};
use crate::settings::numbers::AsNumber;
use crate::settings::scheme::Bound;
use crate::support::error::fail;
use crate::support::shared::Shared;
use crate::{
    Choice, Curve, Instructions, Layout, Method, Missing, Outside, Precision, Repeats, Result, Scale, Scheme, Shape,
    Side, Slopes, Surface, Table,
};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

/// Version 2 adds the precision of the values. Version 3 adds every later word and setting, by name, so a release that
/// lacks one refuses it by that name. Each scheme is written in the earliest version that holds it, so that older
/// releases read all that they can.
const LATEST_VERSION: u32 = 3;

/// Whether a scheme has a word that versions 1 and 2 lack. Words are only appended, so the last that they have says so.
fn has_later_word(scheme: &Scheme) -> bool {
    fn is_after<C: Choice>(choice: C, last: C) -> bool {
        choice.number() > last.number()
    }
    let mut modes = scheme.axes.iter().filter_map(|axis| axis.outside).flatten().chain([scheme.outside]);
    let mut scales = scheme.axes.iter().map(|axis| axis.scale).chain([scheme.value_scale]);
    modes.any(|mode| is_after(mode, Outside::Fill))
        || scales.any(|scale| is_after(scale, Scale::Log))
        || is_after(scheme.method, Method::Quintic)
        || is_after(scheme.shape, Shape::Convex)
        || is_after(scheme.slopes, Slopes::Steffen)
        || is_after(scheme.missing, Missing::Holes)
        || is_after(scheme.repeats, Repeats::Jump)
        || is_after(scheme.instructions, Instructions::Avx512)
}

/// The precision of the values is stored among the parameters under this name, as the bits of its significand. A field
/// of its own would make version 1 unreadable in binary formats, which cannot leave a field out.
const VALUE_PRECISION: &str = "value_precision";

/// A later setting is stored among the parameters too, under the name of its setter and with that setter's arguments.
const SETTER: &str = "set_";

/// Those of the later settings that differ from the default.
fn later_settings(scheme: &Scheme) -> Vec<(String, Vec<f64>)> {
    let mut defaults = Vec::new();
    Scheme::new(scheme.method).visit_named(|_, _, value| defaults.push(value));
    let mut defaults = defaults.into_iter();
    let mut settings = Vec::new();
    scheme.visit_named(|name, axis, value| {
        if defaults.next().map(f64::to_bits) != Some(value.to_bits()) {
            let arguments = axis.map(AsNumber::number).into_iter().chain([value]);
            settings.push((format!("{SETTER}{name}"), arguments.collect()));
        }
    });
    settings
}

fn precision_with_digits(digits: &[f64]) -> Result<Precision> {
    let narrow = [Precision::Single, Precision::Half];
    let Some(precision) = narrow.into_iter().find(|precision| digits == [f64::from(precision.digits())]) else {
        fail!(Argument, "{VALUE_PRECISION} was stored as {digits:?}, but must be [24] for single or [11] for half");
    };
    Ok(precision)
}

/// A double. Text formats such as JSON have no NaN or infinity, so there they are the strings "NaN", "inf" and "-inf".
#[derive(Clone, Copy)]
struct Real(f64);

impl Serialize for Real {
    fn serialize<S: Serializer>(&self, out: S) -> std::result::Result<S::Ok, S::Error> {
        if out.is_human_readable() && !self.0.is_finite() {
            out.collect_str(&self.0)
        } else {
            out.serialize_f64(self.0)
        }
    }
}

impl<'de> Deserialize<'de> for Real {
    fn deserialize<D: Deserializer<'de>>(input: D) -> std::result::Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(untagged, expecting = "a number, or one of the strings NaN, inf and -inf")]
        enum InText {
            Number(f64),
            Word(String),
        }
        if !input.is_human_readable() {
            return f64::deserialize(input).map(Self);
        }
        match InText::deserialize(input)? {
            InText::Number(number) => Ok(Self(number)),
            InText::Word(word) => {
                word.parse().map(Self).map_err(|_| de::Error::custom(format!("\"{word}\" is not a number")))
            }
        }
    }
}

fn reals(values: &[f64]) -> Vec<Real> {
    values.iter().copied().map(Real).collect()
}

fn doubles(values: &[Real]) -> Vec<f64> {
    values.iter().map(|value| value.0).collect()
}

/// Refuses any other version as soon as it is read, before the rest can be misunderstood.
#[derive(Serialize, Deserialize)]
#[serde(try_from = "u32")]
struct Version(u32);

impl TryFrom<u32> for Version {
    type Error = crate::Error;

    fn try_from(version: u32) -> Result<Self> {
        if !(1..=LATEST_VERSION).contains(&version) {
            fail!(
                Unsupported,
                "the stored form has the version {version}, but this library reads only 1 to {LATEST_VERSION}"
            );
        }
        Ok(Self(version))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredAxis {
    monotone: bool,
    scale: Scale,
    period: Option<f64>,
    outside: Option<[Outside; 2]>,
    tolerance: f64,
    end_slopes: [Option<f64>; 2],
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum StoredBound {
    Constant(Real),
    /// By the power of x and then of y.
    Polynomial([[f64; 4]; 4]),
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredScheme {
    version: Version,
    method: Method,
    bounds: Option<[StoredBound; 2]>,
    shape: Shape,
    slopes: Slopes,
    outside: Outside,
    missing: Missing,
    value_scale: Scale,
    repeats: Repeats,
    fill: Real,
    /// Up to the last that has a setting.
    axes: Vec<StoredAxis>,
    parameters: Vec<(String, Vec<f64>)>,
    as_published: bool,
    threads: usize,
    instructions: Instructions,
}

impl StoredScheme {
    fn of(scheme: &Scheme) -> Self {
        let bound = |bound| match bound {
            Bound::Constant(value) => StoredBound::Constant(Real(value)),
            Bound::Polynomial(polynomial) => StoredBound::Polynomial(polynomial.coefficients),
        };
        let set_axes = scheme.axes.iter().rposition(|axis| *axis != Default::default()).map_or(0, |last| last + 1);
        let axes = scheme.axes[..set_axes].iter().map(|axis| StoredAxis {
            monotone: axis.monotone,
            scale: axis.scale,
            period: axis.period,
            outside: axis.outside,
            tolerance: axis.tolerance,
            end_slopes: axis.end_slopes,
        });
        let mut parameters: Vec<_> =
            scheme.parameters.0.iter().map(|(name, values)| (name.to_string(), values.clone())).collect();
        let is_narrow = scheme.value_precision != Precision::Double;
        if is_narrow {
            parameters.push((VALUE_PRECISION.to_string(), vec![f64::from(scheme.value_precision.digits())]));
        }
        let later = later_settings(scheme);
        let version = if has_later_word(scheme) || !later.is_empty() {
            3
        } else if is_narrow {
            2
        } else {
            1
        };
        parameters.extend(later);
        Self {
            version: Version(version),
            method: scheme.method,
            bounds: scheme.bounds.map(|bounds| bounds.map(bound)),
            shape: scheme.shape,
            slopes: scheme.slopes,
            outside: scheme.outside,
            missing: scheme.missing,
            value_scale: scheme.value_scale,
            repeats: scheme.repeats,
            fill: Real(scheme.fill),
            axes: axes.collect(),
            parameters,
            as_published: scheme.as_published,
            threads: scheme.threads,
            instructions: scheme.instructions,
        }
    }

    /// Through the setters, which check each value.
    fn load(&self) -> Result<Scheme> {
        let mut scheme = Scheme::new(self.method);
        scheme.set_shape(self.shape).set_slopes(self.slopes).set_outside(self.outside).set_missing(self.missing);
        scheme.set_value_scale(self.value_scale).set_repeats(self.repeats).set_fill(self.fill.0);
        scheme.set_as_published(self.as_published).set_threads(self.threads);
        // A processor that lacks the instructions uses its best, which changes results by rounding only.
        let _ = scheme.set_instructions(self.instructions);
        if let Some(bounds) = &self.bounds {
            let constant =
                |side: usize, none| if let StoredBound::Constant(value) = bounds[side] { value.0 } else { none };
            scheme.set_bounds(constant(0, f64::NEG_INFINITY), constant(1, f64::INFINITY))?;
            for (side, bound) in [Side::Lower, Side::Upper].into_iter().zip(bounds) {
                if let StoredBound::Polynomial(coefficients) = bound {
                    scheme.set_polynomial_bound(side, coefficients.as_flattened(), 4, 4)?;
                }
            }
        }
        for (k, axis) in self.axes.iter().enumerate() {
            scheme.set_axis_monotone(k, axis.monotone)?.set_axis_scale(k, axis.scale)?;
            scheme.set_axis_period(k, axis.period.unwrap_or(0.0))?.set_axis_tolerance(k, axis.tolerance)?;
            if let Some([below, above]) = axis.outside {
                scheme.set_axis_outside(k, below, above)?;
            }
            for (end, slope) in [Side::Lower, Side::Upper].into_iter().zip(axis.end_slopes) {
                scheme.set_axis_end_slope(k, end, slope.unwrap_or(f64::NAN))?;
            }
        }
        for (name, values) in &self.parameters {
            if name == VALUE_PRECISION {
                scheme.set_value_precision(precision_with_digits(values)?);
            } else if let Some(setting) = name.strip_prefix(SETTER) {
                scheme.set(setting, values)?;
            } else {
                scheme.set_parameter(name, values)?;
            }
        }
        Ok(scheme)
    }
}

/// Fields that were built together.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Part")]
struct Group {
    scheme: StoredScheme,
    layout: Layout,
    fields: usize,
    values: Vec<Real>,
    /// Those that were supplied, in the order of the constructor's arguments.
    derivatives: Vec<Vec<Real>>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    version: Version,
    axes: Vec<Vec<f64>>,
    parts: Vec<Group>,
}

impl Group {
    fn of(function: &Interpolant, fields: &[Shared<Field>]) -> Result<Self> {
        let Origin { scheme, layout, derivatives } = &*fields[0].origin;
        Ok(Self {
            scheme: StoredScheme::of(scheme),
            layout: *layout,
            fields: fields.len(),
            values: reals(&function.values(fields, *layout)?),
            derivatives: derivatives.iter().map(|derivative| reals(derivative)).collect(),
        })
    }

    fn derivatives(&self) -> Vec<Vec<f64>> {
        self.derivatives.iter().map(|derivative| doubles(derivative)).collect()
    }
}

impl Stored {
    fn of(function: &Interpolant) -> Result<Self> {
        let mut parts = Vec::new();
        for fields in function.fields.chunk_by(|a, b| std::ptr::eq::<Origin>(&*a.origin, &*b.origin)) {
            parts.push(Group::of(function, fields)?);
        }
        let axes = function.domain.axes.iter().map(|axis| axis.given_nodes().collect()).collect();
        let version = parts.iter().map(|group| group.scheme.version.0).fold(1, u32::max);
        Ok(Self { version: Version(version), axes, parts })
    }

    /// The one field of a curve or surface.
    fn only_field(&self, name: &str, rank: usize) -> Result<&Group> {
        match &self.parts[..] {
            [group] if group.fields == 1 && self.axes.len() == rank => Ok(group),
            _ => fail!(Argument, "what was stored is not a {name}, which has one field on {rank} axes"),
        }
    }

    fn curve(&self) -> Result<Curve> {
        let group = self.only_field("curve", 1)?;
        let scheme = group.scheme.load()?;
        let f = doubles(&group.values);
        match &group.derivatives()[..] {
            [] => Curve::new(&scheme, &self.axes[0], &f),
            [slopes] => Curve::new_with_slopes(&scheme, &self.axes[0], &f, slopes),
            [slopes, second] => Curve::new_with_derivatives(&scheme, &self.axes[0], &f, slopes, second),
            more => fail!(Argument, "{} derivatives were stored, but a curve takes at most 2", more.len()),
        }
    }

    fn surface(&self) -> Result<Surface> {
        let group = self.only_field("surface", 2)?;
        let scheme = group.scheme.load()?;
        let x = &self.axes[0];
        let y = &self.axes[1];
        let f = doubles(&group.values);
        let layout = group.layout;
        match &group.derivatives()[..] {
            [] => Surface::new(&scheme, x, y, &f, layout),
            [fx, fy] => Surface::new_with_slopes(&scheme, x, y, &f, fx, fy, None, layout),
            [fx, fy, fxy] => Surface::new_with_slopes(&scheme, x, y, &f, fx, fy, Some(fxy), layout),
            other => fail!(Argument, "{} derivatives were stored, but a surface takes 0, 2 or 3", other.len()),
        }
    }

    fn table(&self) -> Result<Table> {
        if self.parts.iter().any(|group| !group.derivatives.is_empty()) {
            fail!(Argument, "derivatives were stored, but a table takes none");
        }
        let axes: Vec<_> = self.axes.iter().map(Vec::as_slice).collect();
        let mut tables = Vec::new();
        for group in &self.parts {
            tables.push(Table::new(&group.scheme.load()?, &axes, group.fields, &doubles(&group.values), group.layout)?);
        }
        Table::join_all(tables.iter())
    }
}

/// Implements both traits for a type, given how it goes to its stored form and back.
macro_rules! store_as {
    ($type:ty, $stored:ty, $store:expr, $load:ident) => {
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, out: S) -> std::result::Result<S::Ok, S::Error> {
                let store: fn(&$type) -> Result<$stored> = $store;
                store(self).map_err(ser::Error::custom)?.serialize(out)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(input: D) -> std::result::Result<Self, D::Error> {
                <$stored>::deserialize(input)?.$load().map_err(de::Error::custom)
            }
        }
    };
}

store_as!(Scheme, StoredScheme, |scheme| Ok(StoredScheme::of(scheme)), load);
store_as!(Curve, Stored, |curve| Stored::of(curve.interpolant()), curve);
store_as!(Surface, Stored, |surface| Stored::of(surface.interpolant()), surface);
store_as!(Table, Stored, |table| Stored::of(table.interpolant()), table);
