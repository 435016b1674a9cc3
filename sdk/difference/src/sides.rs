//! The two assemblies, with their parts sorted into classes of the same part.

use cadsift_sdk::flat::AssemblyView;
use glam::DVec3;
use petgraph::unionfind::UnionFind;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::form::{Form, MOST_NOISE};
use crate::pairing::LEAST_LIKENESS_IN_PLACE;
use crate::placed::Placed;

/// Of parts that are equally near, so many are looked at. There may be thousands
/// in one place, in a file that does not say where its parts lie.
pub(crate) const MOST_NEIGHBOURS: usize = 8;

/// The distinct parts of both assemblies, and the class of each.
pub(crate) struct Forms<'a> {
    assemblies: [AssemblyView<'a>; 2],
    scales: [f64; 2],
    forms: [Vec<Form<'a>>; 2],
    classes: Vec<usize>,
}

impl<'a> Forms<'a> {
    /// The first assembly is enlarged by `scale`.
    pub(crate) fn of(assemblies: [AssemblyView<'a>; 2], scale: f64) -> Self {
        let scales = [scale, 1.0];
        let forms = [0, 1].map(|side| {
            let parts = assemblies[side].parts();
            Vec::from_iter(parts.map(|part| Form::of(part, scales[side])))
        });
        Self { classes: classes(&forms), assemblies, scales, forms }
    }

    fn side(&self, side: usize) -> Side<'_> {
        let first_class = side * self.forms[0].len();
        // Beside parts with shapes, one with neither a shape nor a model is a
        // sketch or a label, which some exporters write and others do not.
        let has_shapes = self.assemblies[side].shape().is_some();
        let placed =
            self.assemblies[side].occurrences().filter_map(|placed| {
                let part = placed.part_index() as usize;
                let form = &self.forms[side][part];
                let is_real =
                    form.solid.is_some() || form.part.file().is_some();
                (is_real || !has_shapes).then_some(())?;
                let class = self.classes[first_class + part];
                Placed::of(placed, (form, class), self.scales[side])
            });
        Side::new(placed.collect(), self.classes.len())
    }

    pub(crate) fn sides(&self) -> Sides<'_> {
        let (first, second) = (self.side(0), self.side(1));
        let places = second.by_class.iter().map(|members| {
            Places::of(members.iter().map(|&n| (n, second.all[n].centre)))
        });
        let new_parts =
            second.all.iter().enumerate().filter_map(|(n, part)| {
                first.by_class[part.class]
                    .is_empty()
                    .then_some((n, part.centre))
            });
        let new_parts = Places::of(new_parts);
        Sides { places: places.collect(), new_parts, first, second }
    }
}

/// Only parts of about one radius, or of one label, are held against each other.
fn classes([first, second]: &[Vec<Form<'_>>; 2]) -> Vec<usize> {
    let mut order = Vec::from_iter(second.iter().enumerate());
    order.sort_by(|(_, a), (_, b)| {
        a.label.cmp(&b.label).then(a.radius().total_cmp(&b.radius()))
    });
    let mut classes = UnionFind::new(first.len() + second.len());
    for (index, form) in first.iter().enumerate() {
        let [least, most] = [1.0 - MOST_NOISE, 1.0 / (1.0 - MOST_NOISE)]
            .map(|factor| (&form.label, factor * form.radius()));
        let start =
            order.partition_point(|(_, f)| (&f.label, f.radius()) < least);
        let near = order[start..].iter();
        for (n, other) in
            near.take_while(|(_, f)| (&f.label, f.radius()) <= most)
        {
            if !classes.equiv(index, first.len() + n) && form.is_same(other) {
                classes.union(index, first.len() + n);
            }
        }
    }
    classes.into_labeling()
}

/// The placed parts of both assemblies.
pub(crate) struct Sides<'a> {
    pub(crate) first: Side<'a>,
    pub(crate) second: Side<'a>,
    /// Where the second has the parts of each class.
    places: Vec<Places>,
    /// Where it has those that the first lacks.
    new_parts: Places,
}

impl<'a> Sides<'a> {
    /// The parts of the second that are of this one's class, the nearest first.
    pub(crate) fn near(
        &self,
        placed: &Placed<'_>,
    ) -> impl Iterator<Item = &Placed<'a>> {
        let near = self.places[placed.class].nearest(placed.centre);
        near.take(MOST_NEIGHBOURS).map(|n| &self.second.all[n])
    }

    /// The nearest part that only the second has, and that may be a new version
    /// of this one.
    pub(crate) fn new_part_near(
        &self,
        placed: &Placed<'_>,
    ) -> Option<&Placed<'a>> {
        let near = self.new_parts.nearest(placed.centre).take(MOST_NEIGHBOURS);
        near.map(|n| &self.second.all[n]).find(|new| {
            placed.form.likeness(new.form) >= LEAST_LIKENESS_IN_PLACE
        })
    }
}

pub(crate) struct Side<'a> {
    pub(crate) all: Vec<Placed<'a>>,
    /// Indices into `all`.
    by_class: Vec<Vec<usize>>,
    /// The mean of the parts' centres.
    middle: DVec3,
}

impl<'a> Side<'a> {
    fn new(all: Vec<Placed<'a>>, classes: usize) -> Self {
        let mut by_class = vec![Vec::new(); classes];
        for (index, placed) in all.iter().enumerate() {
            by_class[placed.class].push(index);
        }
        let sum: DVec3 = all.iter().map(|placed| placed.centre).sum();
        Self { middle: sum / all.len().max(1) as f64, all, by_class }
    }

    pub(crate) fn of_class(
        &self,
        class: usize,
    ) -> impl ExactSizeIterator<Item = &Placed<'a>> {
        self.by_class[class].iter().map(|&n| &self.all[n])
    }

    /// How far out a part lies, which no pose changes.
    pub(crate) fn reach(&self, placed: &Placed<'_>) -> f64 {
        placed.centre.distance(self.middle)
    }
}

/// Numbered points, to be found by nearness.
pub(crate) struct Places(RTree<GeomWithData<[f64; 3], usize>>);

impl Places {
    pub(crate) fn of(points: impl Iterator<Item = (usize, DVec3)>) -> Self {
        let points = points.map(|(n, at)| GeomWithData::new(at.into(), n));
        Self(RTree::bulk_load(points.collect()))
    }

    pub(crate) fn nearest(&self, to: DVec3) -> impl Iterator<Item = usize> {
        self.0.nearest_neighbor_iter(&to.into()).map(|point| point.data)
    }

    pub(crate) fn remove(&mut self, number: usize, at: DVec3) {
        self.0.remove(&GeomWithData::new(at.into(), number));
    }
}
