//! The closed sets of words of the relation model.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::vocabulary::{same_word, vocabulary};

vocabulary! {
    /// The shape of an entity.
    EntityType {
        /// A flat face.
        Plane = 0, "plane";
        /// A round face, of a shaft or a hole.
        Cylinder = 1, "cylinder";
        /// The face of a ball or a socket.
        Sphere = 2, "sphere";
        /// A straight edge, or a centre line.
        Line = 3, "line";
        /// A round edge.
        Circle = 4, "circle";
        /// A corner, or a centre.
        Point = 5, "point";
    }
}

vocabulary! {
    /// What one form feature is to another. The codes are Kim's relational
    /// constraint.
    Containment {
        /// The first holds the second, as a block does a hole.
        Contains = 0, "contains";
        /// The second holds the first.
        Within = 1, "within";
        /// Neither holds the other.
        Beside = 2, "beside";
    }
}

vocabulary! {
    /// How an entity of one part lies towards an entity of another.
    SpatialRelationship {
        /// They touch, with opposed normals.
        Against = 0, "against";
        /// Two planes are parallel, at a distance.
        ParallelOffset = 1, "parallel-offset";
        /// An axis is parallel to another or to a plane, at a distance.
        ParaxOffset = 2, "parax-offset";
        /// They share a line, a centre or a plane.
        Aligned = 3, "aligned";
        /// A plane meets another at an angle, along a given line of that one.
        InclineOffset = 4, "incline-offset";
        /// Two directions keep an angle, wherever the parts are.
        IncludeAngle = 5, "include-angle";
    }
}

vocabulary! {
    /// What holds two parts together.
    JoiningMethod {
        /// Any kind of weld.
        Weld = 0, "weld" | "welded" | "welding";
        /// Brazing or soldering.
        Braze = 1, "braze" | "brazed" | "solder" | "soldered";
        /// Glue.
        Adhesive = 2, "adhesive" | "glue" | "glued" | "bonded";
        /// Rivets.
        Rivet = 3, "rivet" | "riveted" | "rivets";
        /// Bolts or screws.
        Bolt = 4, "bolt" | "bolted" | "bolts" | "screw" | "screwed" | "screws";
        /// Pins, which locate but do not clamp.
        Pin = 5, "pin" | "pinned" | "pins";
    }
}

impl JoiningMethod {
    /// Whether it works through separate parts, and not along a seam.
    pub fn has_fasteners(self) -> bool {
        matches!(self, Self::Rivet | Self::Bolt | Self::Pin)
    }
}

vocabulary! {
    /// How the motion that a joining leaves compares with the designed one.
    CheckOutcome {
        /// They are the same.
        Satisfied = 0, "satisfied";
        /// A motion is left that was not designed.
        UnderConstrained = 1, "under-constrained";
        /// None such is left, but a designed one is lost.
        OverConstrained = 2, "over-constrained";
        /// The model contradicts itself.
        Invalid = 3, "invalid";
    }
}
