//! The ways to compare. Each takes the example, which is "ours", and one
//! assembly, "theirs".

pub(crate) mod bag;
pub(crate) mod contains;
pub(crate) mod kinematic;
pub(crate) mod layers;
mod mapping;
pub(crate) mod weighted;

use crate::model::Model;

/// Two assemblies, and the terms on which they are compared.
#[derive(Clone, Copy)]
pub(crate) struct Case<'a> {
    pub(crate) ours: &'a Model<'a>,
    pub(crate) theirs: &'a Model<'a>,
    pub(crate) any_size: bool,
    pub(crate) budget: u64,
}

impl<'a> Case<'a> {
    fn models(&self) -> (&'a Model<'a>, &'a Model<'a>) {
        (self.ours, self.theirs)
    }

    /// The scale for methods that look at each part's size on its own.
    fn plain_scale(&self) -> Option<f32> {
        (!self.any_size).then_some(1.0)
    }
}
