//! The first try: a plain depth-first search, in an order that is fixed when
//! the query is prepared, straight on the digest.
//!
//! It settles most assemblies in less time than the solver needs to set itself
//! up. It learns nothing from a failure, so it is given few steps.

use cadsift_sdk::query::Labels;
use cadsift_sdk::signature::{Category, MateTypes};

use crate::digest::{Digest, Set};
use crate::pattern::{Need, Node, Pattern};
use crate::solver::Outcome;

/// Larger patterns go to the solver at once.
const MOST_NODES: usize = 16;

/// For each node. A step here is one look at a part.
const STEPS: u64 = 200;

/// The pattern's nodes, in the order in which they are placed.
pub(crate) struct Walk {
    stops: Vec<Stop>,
    steps: u64,
}

struct Stop {
    labels: Labels,
    degree: usize,
    /// The earlier stops that it mates with, each with the sets of mate types
    /// that will do. It is looked for around the first.
    links: Vec<(usize, [bool; 256])>,
    /// An earlier stop that it can swap places with. Only the order in which
    /// this one has the higher node is tried.
    twin: Option<usize>,
}

/// One assembly's search.
struct Search<'a> {
    stops: &'a [Stop],
    digest: &'a Digest<'a>,
    passing: [Set; MOST_NODES],
    image: [u8; MOST_NODES],
    steps_left: i64,
}

impl Walk {
    /// `None` if the pattern asks for more than a digest holds.
    pub(crate) fn new(pattern: &Pattern, budget: u64) -> Option<Self> {
        let nodes = &pattern.nodes;
        let is_plain = nodes.len() <= MOST_NODES
            && pattern.limits.is_empty()
            && nodes.iter().all(|node| node.open.is_empty());
        is_plain.then_some(())?;
        let labels =
            nodes.iter().map(|n| pattern.filters[n.filter].1.as_ref());
        let labels: Vec<&Labels> = labels.collect::<Option<_>>()?;
        let (mut order, mut stops) = (Vec::new(), Vec::new());
        while let Some(next) = next_node(nodes, &labels, &order) {
            let node = &nodes[next];
            let links =
                order.iter().enumerate().filter_map(|(stop, &earlier)| {
                    let link =
                        node.links.iter().find(|l| l.node == earlier)?;
                    Some((stop, sets_that_meet(link.need)))
                });
            stops.push(Stop {
                labels: labels[next].clone(),
                degree: node.degree,
                links: links.collect(),
                twin: order.iter().rposition(|&n| nodes[n].twin == node.twin),
            });
            order.push(next);
        }
        Some(Self { stops, steps: budget.min(STEPS * nodes.len() as u64) })
    }

    #[inline]
    pub(crate) fn run(&self, digest: &Digest<'_>) -> Outcome {
        let mut search = Search {
            stops: &self.stops,
            digest,
            passing: [0; MOST_NODES],
            image: [0; MOST_NODES],
            steps_left: self.steps as i64,
        };
        for (passing, stop) in search.passing.iter_mut().zip(&self.stops) {
            *passing = digest.with(&stop.labels);
            if *passing == 0 {
                return Outcome::Impossible;
            }
        }
        match search.place(0, 0) {
            true => Outcome::Found,
            false if search.steps_left < 0 => Outcome::OutOfSteps,
            false => Outcome::Impossible,
        }
    }
}

/// Of the nodes that are not yet in the order, the one that is likeliest to
/// fail: a walk that must fail should do so early.
fn next_node(
    nodes: &[Node],
    labels: &[&Labels],
    order: &[usize],
) -> Option<usize> {
    let pickiness = |&index: &usize| {
        let (node, labels) = (&nodes[index], labels[index]);
        let placed = node.links.iter().filter(|l| order.contains(&l.node));
        let typed = placed.clone().filter(|l| !l.need.types.is_empty());
        let own = 3 * labels.keys.len()
            + usize::from(labels.category == Some(Category::Standard))
            + node.degree;
        (placed.count(), own + typed.count())
    };
    (0..nodes.len()).filter(|n| !order.contains(n)).max_by_key(pickiness)
}

fn sets_that_meet(need: Need) -> [bool; 256] {
    std::array::from_fn(|bits| {
        need.is_met_by(MateTypes::from_bits(bits as u16))
    })
}

impl Search<'_> {
    /// Places this stop and all after it, on nodes that are not `used`.
    fn place(&mut self, index: usize, used: Set) -> bool {
        let Some(stop) = self.stops.get(index) else { return true };
        let mut choices = self.passing[index] & !used;
        if let Some(twin) = stop.twin {
            choices &= Set::MAX << self.image[twin];
        }
        let Some(((first, will_do), others)) = stop.links.split_first() else {
            let nodes =
                (0..self.digest.len() as u8).filter(|n| choices >> n & 1 == 1);
            return self.try_each(index, used, nodes);
        };
        let (digest, image) = (self.digest, self.image);
        let around = digest.around(image[*first].into());
        self.steps_left -= around.len() as i64;
        let mates_with_others = |node: u8| {
            others.iter().all(|(earlier, will_do)| {
                // The higher node has the fewer neighbours to look through.
                let (low, high) =
                    (node.min(image[*earlier]), node.max(image[*earlier]));
                let mate =
                    digest.around(high.into()).iter().find(|n| n[0] >= low);
                mate.is_some_and(|&[n, types]| {
                    n == low && will_do[usize::from(types)]
                })
            })
        };
        let nodes = around.iter().filter_map(|&[node, types]| {
            let fits =
                will_do[usize::from(types)] & (choices >> node & 1 == 1);
            (fits && mates_with_others(node)).then_some(node)
        });
        self.try_each(index, used, nodes)
    }

    /// The nodes come in rising order, which is that of falling degree.
    #[inline]
    fn try_each(
        &mut self,
        index: usize,
        used: Set,
        nodes: impl Iterator<Item = u8>,
    ) -> bool {
        for node in nodes {
            self.steps_left -= 1;
            let degree = self.digest.around(node.into()).len();
            if degree < self.stops[index].degree || self.steps_left < 0 {
                break;
            }
            self.image[index] = node;
            if self.place(index + 1, used | 1 << node) {
                return true;
            }
        }
        false
    }
}
