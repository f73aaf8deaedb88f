//! What a caller can ask for: the scheme, its options and its bounds. Nothing here knows about a table.

pub(crate) mod bounds;
mod by_name;
pub(crate) mod mentions;
pub(crate) mod numbers;
pub(crate) mod options;
pub(crate) mod parameters;
pub(crate) mod polynomial;
pub(crate) mod precision;
pub(crate) mod scheme;
mod setters;
