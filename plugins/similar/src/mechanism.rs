//! Compares how two assemblies move, from their joints alone. A robot's file
//! often has nothing else.
//!
//! Each joint is described by its place in the machine, and the joints are then
//! paired one to one. Nothing depends on which link is called the base.

use cadsift_sdk::Assignment;
use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::signature::{Joint, JointType, Origin, Vector};
use rustc_hash::FxHashMap;

/// Of a longer list of joints, only so many are paired.
const MOST_JOINTS: usize = 64;

pub(crate) struct Mechanism {
    pub(crate) roles: Vec<Role>,
    /// How far the axes agree: 1 if all are parallel, 1/3 if they point anywhere.
    alignment: f64,
    /// The distance across the machine.
    pub(crate) reach_mm: Option<f64>,
    pub(crate) is_declared: bool,
}

/// What a joint does in its machine.
#[derive(Clone, Copy)]
pub(crate) struct Role {
    pub(crate) kind: JointType,
    /// How many joints lie between it and the tip of its limb.
    pub(crate) depth: u32,
    /// How many joints meet on the busier of its two links.
    fan: usize,
    /// How parallel it is to the joints on those links, from 0 to 1.
    parallel: f64,
    /// It turns without end, as a wheel does.
    pub(crate) endless: bool,
    /// It drives another joint or is driven, as a gripper's fingers are.
    coupled: bool,
}

fn cosine(a: Option<Vector>, b: Option<Vector>) -> f64 {
    a.zip(b)
        .map_or(0.0, |(a, b)| (0..3).map(|n| a[n] * b[n]).sum::<f64>().abs())
}

impl Mechanism {
    pub(crate) fn of(assembly: AssemblyView<'_>) -> Self {
        let joints: Vec<Joint> = assembly.joints().take(MOST_JOINTS).collect();
        let links_of = |joint: &Joint| {
            joint
                .ends
                .into_iter()
                .flatten()
                .map(|end| assembly.occurrence(end).link())
        };
        let mut on_link: FxHashMap<u32, Vec<usize>> = FxHashMap::default();
        for (index, joint) in joints.iter().enumerate() {
            links_of(joint)
                .for_each(|link| on_link.entry(link).or_default().push(index));
        }
        let beside: Vec<Vec<&[usize]>> = (joints.iter())
            .map(|joint| {
                links_of(joint).map(|link| &on_link[&link][..]).collect()
            })
            .collect();
        let roles = joints.iter().zip(depths(&beside)).enumerate().map(
            |(index, (joint, depth))| {
                let others = beside[index]
                    .iter()
                    .copied()
                    .flatten()
                    .filter(|&&other| other != index);
                let cosines = others
                    .map(|&other| cosine(joint.axis, joints[other].axis));
                let drives = |other: &Joint| {
                    other.coupling.is_some_and(|c| c.joint as usize == index)
                };
                Role {
                    kind: joint.kind,
                    depth,
                    fan: beside[index]
                        .iter()
                        .map(|on| on.len())
                        .max()
                        .unwrap_or(1),
                    parallel: mean(cosines).unwrap_or(1.0),
                    endless: joint.endless,
                    coupled: joint.coupling.is_some()
                        || joints.iter().any(drives),
                }
            },
        );
        let pairs = joints.iter().flat_map(|a| {
            joints.iter().map(|b| cosine(a.axis, b.axis).powi(2))
        });
        Self {
            roles: roles.collect(),
            alignment: mean(pairs).unwrap_or(1.0),
            reach_mm: reach(assembly),
            is_declared: joints
                .first()
                .is_some_and(|j| j.origin == Origin::Declared),
        }
    }

    /// From 0 to 1, with this one enlarged by `scale`, or at any size.
    pub(crate) fn likeness(&self, other: &Self, scale: Option<f32>) -> f64 {
        let (few, many) = match self.roles.len() <= other.roles.len() {
            true => (&self.roles, &other.roles),
            false => (&other.roles, &self.roles),
        };
        let mut lists = Assignment::default();
        many.iter().for_each(|_| _ = lists.add_item(1));
        for role in few {
            let entry = lists.add_entry(1);
            for (item, other) in many.iter().enumerate() {
                lists.allow(entry, item, role.likeness(other));
            }
        }
        lists.solve();
        // An empty `sum` would be -0, and show so in the evidence.
        let paired =
            (0..few.len()).fold(0.0, |sum, entry| sum + lists.score_of(entry));
        let mut distance = 0.5 * (self.alignment - other.alignment).abs();
        if let (Some(scale), Some(ours), Some(theirs)) =
            (scale, self.reach_mm, other.reach_mm)
        {
            // A small arm and a large one are akin; a hand and a dog are not.
            distance += 0.2 * (ours * f64::from(scale) / theirs).ln().powi(2);
        }
        2.0 * paired / (few.len() + many.len()).max(1) as f64
            * (-distance).exp()
    }
}

impl Role {
    fn likeness(&self, other: &Self) -> f64 {
        let differs = |differs: bool| f64::from(u8::from(differs));
        let distance = 0.35 * differs(self.kind != other.kind)
            + 0.25 * f64::from(self.depth.abs_diff(other.depth))
            + 0.25 * (self.fan as f64 / other.fan as f64).ln().abs()
            + 0.75 * (self.parallel - other.parallel).abs()
            + 1.0 * differs(self.endless != other.endless)
            + 0.75 * differs(self.coupled != other.coupled);
        (-distance).exp()
    }
}

fn mean(numbers: impl Iterator<Item = f64>) -> Option<f64> {
    let (sum, count) =
        numbers.fold((0.0, 0), |(sum, count), n| (sum + n, count + 1));
    (count > 0).then(|| sum / f64::from(count))
}

/// Peels the joints off from the tips inwards. Those in loops are never tips.
/// `beside` lists, for each joint, the joints on each of its links.
fn depths(beside: &[Vec<&[usize]>]) -> Vec<u32> {
    let mut depths = vec![None; beside.len()];
    for depth in 0.. {
        let is_alone = |on: &&[usize]| {
            on.iter().filter(|&&j| depths[j].is_none()).count() == 1
        };
        let tips: Vec<_> = (0..beside.len())
            .filter(|&joint| {
                depths[joint].is_none() && beside[joint].iter().any(is_alone)
            })
            .collect();
        if tips.is_empty() {
            return depths
                .iter()
                .map(|found| found.unwrap_or(depth))
                .collect();
        }
        tips.into_iter().for_each(|tip| depths[tip] = Some(depth));
    }
    unreachable!("each round peels a joint")
}

/// The longest distance between the origins of two parts. A robot may have
/// shapes for some links only, but it has a frame for each.
fn reach(assembly: AssemblyView<'_>) -> Option<f64> {
    let origins =
        || assembly.occurrences().map(|placed| placed.placement().origin);
    let furthest = |from: Vector| {
        let apart = |to: Vector| {
            (0..3).map(|n| (to[n] - from[n]).powi(2)).sum::<f64>().sqrt()
        };
        origins().map(|to| (apart(to), to)).max_by(|a, b| a.0.total_cmp(&b.0))
    };
    let between_frames = furthest(furthest(origins().next()?)?.1)?.0;
    let reach =
        between_frames.max(assembly.sphere_diameter_mm().unwrap_or(0.0));
    (reach > 0.0).then_some(reach)
}
