//! Points, directions and coordinate systems.

use cadsift_sdk::Result;
use glam::{DAffine3, DVec3};

use crate::part21::{Entity, Value};

/// A right-handed system of unit axes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    pub(crate) origin: DVec3,
    pub(crate) x: DVec3,
    pub(crate) y: DVec3,
    pub(crate) z: DVec3,
}

impl Frame {
    /// A frame whose x axis is as near to `towards` as the unit vector `z`
    /// allows. Without that, the standard's default applies.
    pub(crate) fn new(
        origin: DVec3,
        z: DVec3,
        towards: Option<DVec3>,
    ) -> Self {
        let x = (towards.into_iter().chain([DVec3::X]))
            .map(|wanted| wanted.reject_from_normalized(z))
            .find(|x| x.length_squared() > 1e-20)
            .unwrap_or(DVec3::Y)
            .normalize();
        Self { origin, x, y: z.cross(x), z }
    }

    pub(crate) fn read(value: Value<'_>) -> Result<Self> {
        let placement = value.entity()?;
        let [_, origin, first, second] = placement.fields();
        let (z, x) = match placement.kind() {
            "AXIS2_PLACEMENT_3D" | "AXIS1_PLACEMENT" => {
                (optional_direction(first)?, optional_direction(second)?)
            }
            "AXIS2_PLACEMENT_2D" => (None, optional_direction(first)?),
            _ => return Err(placement.is_not("a placement")),
        };
        Ok(Self::new(read_point(origin)?, z.unwrap_or(DVec3::Z), x))
    }

    pub(crate) fn local(&self, point: DVec3) -> DVec3 {
        let offset = point - self.origin;
        DVec3::new(offset.dot(self.x), offset.dot(self.y), offset.dot(self.z))
    }

    /// The directions away from the z axis and around it, at this angle.
    pub(crate) fn radial_and_tangent(&self, angle: f64) -> (DVec3, DVec3) {
        let (sin, cos) = angle.sin_cos();
        (self.x * cos + self.y * sin, self.y * cos - self.x * sin)
    }

    /// From the z axis to the point, at right angles.
    pub(crate) fn offset_from_axis(&self, point: DVec3) -> DVec3 {
        (point - self.origin).reject_from_normalized(self.z)
    }
}

/// Two or three coordinates.
pub(crate) fn read_vector(list: Value<'_>) -> Result<DVec3> {
    let (mut vector, mut count) = ([0.0; 3], 0);
    for (slot, value) in vector.iter_mut().zip(list.list()) {
        *slot = value.number()?;
        count += 1;
    }
    if count < 2 {
        return Err(list.error("coordinates are missing"));
    }
    Ok(vector.into())
}

pub(crate) fn read_point(value: Value<'_>) -> Result<DVec3> {
    coordinates_of(value.entity()?, "CARTESIAN_POINT", "a point")
}

pub(super) fn read_direction(value: Value<'_>) -> Result<DVec3> {
    optional_direction(value)?
        .ok_or_else(|| value.error("a direction is missing or has no length"))
}

fn optional_direction(value: Value<'_>) -> Result<Option<DVec3>> {
    if value.is_unset() {
        return Ok(None);
    }
    let ratios = coordinates_of(value.entity()?, "DIRECTION", "a direction")?;
    Ok(ratios.try_normalize())
}

fn coordinates_of(
    entity: Entity<'_>,
    kind: &str,
    what: &str,
) -> Result<DVec3> {
    let usual = entity.after_name().filter(|_| entity.kind() == kind);
    if let Some(triple) = usual.and_then(Value::triple) {
        return Ok(triple.into());
    }
    if !entity.is(kind) {
        return Err(entity.is_not(what));
    }
    let [_, coordinates] = entity.fields_of(&["REPRESENTATION_ITEM", kind]);
    read_vector(coordinates)
}

/// A placement, or an operator that may also mirror and scale. The
/// translation is multiplied by `unit`.
pub(crate) fn read_transform(value: Value<'_>, unit: f64) -> Result<DAffine3> {
    let entity = value.entity()?;
    if entity.kind() != "CARTESIAN_TRANSFORMATION_OPERATOR_3D" {
        let Frame { origin, x, y, z } = Frame::read(value)?;
        return Ok(DAffine3::from_cols(x, y, z, origin * unit));
    }
    // Writers differ on how many names come first.
    let fields: Vec<_> = entity.values().collect();
    let Some(&[x, y, origin, scale, z]) = fields.last_chunk() else {
        return Err(entity.error("fields are missing"));
    };
    let frame = Frame::new(
        read_point(origin)? * unit,
        optional_direction(z)?.unwrap_or(DVec3::Z),
        optional_direction(x)?,
    );
    let mirrored =
        optional_direction(y)?.is_some_and(|y| y.dot(frame.y) < 0.0);
    let y = if mirrored { -frame.y } else { frame.y };
    let scale = if scale.is_unset() { 1.0 } else { scale.number()? };
    if !(1e-9..1e9).contains(&scale) {
        return Err(entity.error("the scale is out of range"));
    }
    let [x, y, z] = [frame.x, y, frame.z].map(|axis| axis * scale);
    Ok(DAffine3::from_cols(x, y, z, frame.origin))
}
