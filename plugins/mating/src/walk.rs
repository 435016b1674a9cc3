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
    links: Vec<Link>,
    /// An earlier stop that it can swap places with. Only the order in which
    /// this one has the higher node is tried.
    twin: Option<usize>,
}

/// A mate with an earlier stop.
struct Link {
    stop: usize,
    /// For each set of mate types, 0 if it will do, and else [`NO_NODE`].
    refuses: [u8; 256],
}

const NO_NODE: u8 = u8::MAX;

/// The set of each node alone. Higher numbers have the empty set.
static BITS: [Set; 256] = {
    let (mut sets, mut node) = ([0; 256], 0);
    while node < Set::BITS as usize {
        sets[node] = 1 << node;
        node += 1;
    }
    sets
};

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
                    Some(Link { stop, refuses: refusals(link.need) })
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

fn refusals(need: Need) -> [u8; 256] {
    std::array::from_fn(|bits| {
        let will_do = need.is_met_by(MateTypes::from_bits(bits as u16));
        if will_do { 0 } else { NO_NODE }
    })
}

impl Search<'_> {
    /// Places this stop and all after it, on nodes that are not `used`.
    fn place(&mut self, index: usize, used: Set) -> bool {
        let Some(stop) = self.stops.get(index) else { return true };
        let mut choices = self.choices(index, used);
        // The nodes come in rising order, which is that of falling degree.
        while choices != 0 {
            let node = choices.trailing_zeros() as usize;
            self.steps_left -= 1;
            if self.digest.around(node).len() < stop.degree
                || self.steps_left < 0
            {
                break;
            }
            self.image[index] = node as u8;
            let others = choices & (choices - 1);
            if self.place(index + 1, used | choices & !others) {
                return true;
            }
            choices = others;
        }
        false
    }

    /// The free nodes that suit a stop, and mate with the earlier ones.
    #[inline]
    fn choices(&mut self, index: usize, used: Set) -> Set {
        let stop = &self.stops[index];
        let mut choices = self.passing[index] & !used;
        if let Some(twin) = stop.twin {
            choices &= Set::MAX << self.image[twin];
        }
        for link in &stop.links {
            if choices == 0 {
                break;
            }
            choices &= self.mates(link);
        }
        choices
    }

    /// Tables take the place of branches, which would be taken at random.
    #[inline]
    fn mates(&mut self, link: &Link) -> Set {
        let node = usize::from(self.image[link.stop]);
        let around = self.digest.around(node);
        self.steps_left -= around.len() as i64;
        around.iter().fold(0, |set, &[other, types]| {
            set | BITS[usize::from(other | link.refuses[usize::from(types)])]
        })
    }
}
