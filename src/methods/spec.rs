//! What a method tells the layers above about itself.

use super::Problem;
use crate::pieces::Pieces;
use crate::pieces::nodes::Degree;
use crate::slopes::Rule;
use crate::{Result, Scheme};

pub(crate) struct Spec {
    pub most_axes: usize,
    /// What its nodes hold.
    pub degree: Degree,
    /// Its own slope rule, on one axis and on more.
    pub slopes: [Rule; 2],
    pub build: fn(Problem) -> Result<Box<dyn Pieces>>,
}

impl Spec {
    pub(crate) fn rule(&self, scheme: &Scheme, rank: usize) -> Rule {
        Rule::new(scheme.slopes, self.slopes[usize::from(rank > 1)])
    }
}
