//! The pairs of joints in an assembly: those that its file lists, and those
//! that follow from two joints on one link.

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::signature::{JointType, Relation, Vector};

/// Two joints on one link.
pub(crate) struct Pair {
    pub(crate) kinds: [JointType; 2],
    pub(crate) relation: Relation,
    pub(crate) links: Links,
}

/// The link that a pair is on, twice; or two, when both joints join the same
/// two links; or `None`, when the file does not say.
pub(crate) type Links = Option<[u32; 2]>;

/// A joint, seen from one of its links.
struct End {
    link: u32,
    other_link: u32,
    kind: JointType,
    axis: Option<Vector>,
}

/// Working memory for finding pairs.
#[derive(Default)]
pub(crate) struct Pairs {
    ends: Vec<End>,
}

impl Pairs {
    /// Shows each pair once.
    pub(crate) fn visit(
        &mut self,
        assembly: AssemblyView<'_>,
        mut visitor: impl FnMut(Pair),
    ) {
        let link_of = |occurrence| assembly.occurrence(occurrence).link();
        for listed in assembly.listed_joint_pairs() {
            let links = listed.link.map(|link| [link_of(link); 2]);
            visitor(Pair {
                kinds: listed.kinds,
                relation: listed.relation,
                links,
            });
        }
        self.ends.clear();
        for joint in assembly.joints() {
            let Some([a, b]) = joint.ends.map(|ends| ends.map(link_of)) else {
                continue;
            };
            let (kind, axis) = (joint.kind, joint.axis);
            self.ends.push(End { link: a, other_link: b, kind, axis });
            if a != b {
                self.ends.push(End { link: b, other_link: a, kind, axis });
            }
        }
        self.ends.sort_unstable_by_key(|end| (end.link, end.other_link));
        for on_link in self.ends.chunk_by(|a, b| a.link == b.link) {
            for (n, a) in on_link.iter().enumerate() {
                for b in &on_link[..n] {
                    let both = a.other_link == b.other_link;
                    if both && a.other_link < a.link {
                        continue;
                    }
                    let kinds = [a.kind, b.kind];
                    let second = if both { a.other_link } else { a.link };
                    visitor(Pair {
                        kinds,
                        relation: Relation::between(kinds, [a.axis, b.axis]),
                        links: Some([a.link, second]),
                    });
                }
            }
        }
    }
}
