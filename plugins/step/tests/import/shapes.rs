//! Writes the topology of test solids.

use cadsift_sdk::signature::Vector;

use crate::model::{Id, Model, O, add, flag, list};

/// An edge, and whether a loop runs along it.
pub(crate) type Use = (Id, bool);

impl Model {
    pub(crate) fn vertex(&self, at: Vector) -> Id {
        add!(self, "VERTEX_POINT('',{})", self.point(at))
    }

    pub(crate) fn edge(&self, from: Vector, to: Vector, curve: Id) -> Id {
        let (from, to) = (self.vertex(from), self.vertex(to));
        add!(self, "EDGE_CURVE('',{from},{to},{curve},.T.)")
    }

    /// A line whose parameter is 0 at `from` and 1 at `to`.
    pub(crate) fn line<const N: usize>(
        &self,
        from: [f64; N],
        to: [f64; N],
    ) -> Id {
        let way: [f64; N] = std::array::from_fn(|n| to[n] - from[n]);
        let length = way.iter().map(|n| n * n).sum::<f64>().sqrt();
        let vector = add!(self, "VECTOR('',{},{length})", self.direction(way));
        add!(self, "LINE('',{},{vector})", self.point(from))
    }

    pub(crate) fn straight(&self, from: Vector, to: Vector) -> Id {
        self.edge(from, to, self.line(from, to))
    }

    pub(crate) fn circle(&self, frame: Id, radius: f64) -> Id {
        add!(self, "CIRCLE('',{frame},{radius})")
    }

    /// A closed edge, counter-clockwise about the z axis.
    pub(crate) fn ring(&self, radius: f64, z: f64) -> Id {
        self.ring_from(radius, z, 0.0)
    }

    pub(crate) fn ring_from(&self, radius: f64, z: f64, angle: f64) -> Id {
        let start = [radius * angle.cos(), radius * angle.sin(), z];
        self.edge(start, start, self.circle(self.at([0.0, 0.0, z]), radius))
    }

    pub(crate) fn plane(&self, z: f64) -> Id {
        add!(self, "PLANE('',{})", self.at([0.0, 0.0, z]))
    }

    pub(crate) fn cylinder(&self, radius: f64) -> Id {
        add!(self, "CYLINDRICAL_SURFACE('',{},{radius})", self.at(O))
    }

    pub(crate) fn sphere(&self, radius: f64) -> Id {
        add!(self, "SPHERICAL_SURFACE('',{},{radius})", self.at(O))
    }

    pub(crate) fn face(
        &self,
        surface: Id,
        forward: bool,
        loops: &[&[Use]],
    ) -> Id {
        let bounds = loops.iter().map(|edges| {
            let edges = (edges.iter()).map(|&(edge, along)| {
                add!(self, "ORIENTED_EDGE('',*,*,{edge},{})", flag(along))
            });
            let path = add!(self, "EDGE_LOOP('',{})", list(edges));
            add!(self, "FACE_BOUND('',{path},.T.)")
        });
        add!(
            self,
            "ADVANCED_FACE('',{},{surface},{})",
            list(bounds),
            flag(forward)
        )
    }

    /// The flat face within a counter-clockwise edge, looking up or down.
    pub(crate) fn lid(&self, rim: Id, z: f64, up: bool) -> Id {
        self.face(self.plane(z), up, &[&[(rim, up)]])
    }

    pub(crate) fn shell(&self, faces: &[Id]) -> Id {
        add!(self, "CLOSED_SHELL('',{})", list(faces))
    }

    pub(crate) fn solid(&self, faces: &[Id]) -> Id {
        add!(self, "MANIFOLD_SOLID_BREP('',{})", self.shell(faces))
    }

    pub(crate) fn sheet(&self, face: Id) -> Id {
        let shell = add!(self, "OPEN_SHELL('',({face}))");
        add!(self, "SHELL_BASED_SURFACE_MODEL('',({shell}))")
    }

    /// A seamless side between two edges at heights 0 and `height`, and lids.
    pub(crate) fn drum_faces(
        &self,
        side: Id,
        [low, high]: [Id; 2],
        height: f64,
    ) -> [Id; 3] {
        let side = self.face(side, true, &[&[(low, true)], &[(high, false)]]);
        [side, self.lid(low, 0.0, false), self.lid(high, height, true)]
    }

    /// The faces of a rod of radius 5 and height 20 on the given surface.
    pub(crate) fn rod_faces(&self, side: Id) -> [Id; 3] {
        self.drum_faces(
            side,
            [self.ring(5.0, 0.0), self.ring_from(5.0, 20.0, 1.0)],
            20.0,
        )
    }

    /// Polygons that name no surface and share no points.
    pub(crate) fn block_faces(&self, low: Vector, high: Vector) -> [Id; 6] {
        BLOCK_FACES.map(|corners| {
            let points =
                corners.map(|n| self.point(block_corner(n, low, high)));
            let path = add!(self, "POLY_LOOP('',{})", list(points));
            add!(
                self,
                "FACE('',({}))",
                add!(self, "FACE_OUTER_BOUND('',{path},.T.)")
            )
        })
    }

    pub(crate) fn block(&self, low: Vector, high: Vector) -> Id {
        add!(
            self,
            "FACETED_BREP('',{})",
            self.shell(&self.block_faces(low, high))
        )
    }
}

/// Counter-clockwise from outside.
pub(crate) const BLOCK_FACES: [[usize; 4]; 6] = [
    [0, 2, 3, 1],
    [4, 5, 7, 6],
    [0, 1, 5, 4],
    [2, 6, 7, 3],
    [0, 4, 6, 2],
    [1, 3, 7, 5],
];

pub(crate) fn block_corner(
    corner: usize,
    low: Vector,
    high: Vector,
) -> Vector {
    std::array::from_fn(
        |n| if corner >> n & 1 == 1 { high[n] } else { low[n] },
    )
}
