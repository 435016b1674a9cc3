//! Writes geometry as binary glTF 2.0: one mesh for each distinct part, and
//! one node for each placed copy.

mod mesh;

use bytemuck::Pod;
use cadsift_index::colour_of;
use cadsift_sdk::signature::{Colour, Placement, Signature};
use glam::Vec3;
use serde_json::{Value, json};

use mesh::Mesh;

// The specification's codes.
const FLOAT: u32 = 5126;
const UNSIGNED_INT: u32 = 5125;
const VERTEX_BUFFER: u32 = 34962;
const INDEX_BUFFER: u32 = 34963;
const LINES: u32 = 1;

const OUTLINE_COLOUR: Colour = [30, 36, 44, 255];

/// From millimetres with z up, to glTF's metres with y up.
const ROOT: [[f64; 4]; 4] = [
    [1e-3, 0.0, 0.0, 0.0],
    [0.0, 0.0, -1e-3, 0.0],
    [0.0, 1e-3, 0.0, 0.0],
    [0.0, 0.0, 0.0, 1.0],
];

/// The whole assembly, or one part in its own coordinates. `None` if that has
/// no geometry.
pub(crate) fn write(
    signature: &Signature,
    only: Option<u32>,
) -> Option<Vec<u8>> {
    let placed: Vec<_> = match only {
        Some(part) => vec![(part, Placement::IDENTITY)],
        None => (signature.occurrences.iter())
            .map(|placed| (placed.part, placed.placement))
            .collect(),
    };
    let mut file = File::default();
    let mut meshes = vec![None; signature.parts.len()];
    let mut nodes = Vec::new();
    for (part, Placement { axes: [x, y, z], origin }) in placed {
        let part = part as usize;
        let mesh = meshes.get_mut(part)?;
        let mesh = mesh.get_or_insert_with(|| file.add_part(signature, part));
        let Some(mesh) = mesh else { continue };
        let matrix = [&x[..], &[0.], &y, &[0.], &z, &[0.], &origin, &[1.]];
        let name = &signature.parts[part].name;
        nodes.push(
            json!({ "name": name, "mesh": mesh, "matrix": matrix.concat() }),
        );
    }
    let children: Vec<_> = (0..nodes.len()).collect();
    let matrix = ROOT.as_flattened();
    nodes.push(
        json!({ "name": signature.name, "matrix": matrix, "children": children }),
    );
    (!children.is_empty()).then(|| file.finish(nodes))
}

#[derive(Default)]
struct File {
    binary: Vec<u8>,
    views: Vec<Value>,
    accessors: Vec<Value>,
    colours: Vec<Colour>,
    meshes: Vec<Value>,
}

impl File {
    /// The index of the part's mesh, if it has any triangles.
    fn add_part(
        &mut self,
        signature: &Signature,
        index: usize,
    ) -> Option<usize> {
        let part = &signature.parts[index];
        let mesh =
            Mesh::new(part.geometry.as_ref()?, colour_of(signature, index));
        let points = mesh.positions.iter().map(|&point| Vec3::from(point));
        let (low, high) =
            (points.clone().reduce(Vec3::min)?, points.reduce(Vec3::max)?);
        let vectors = ("VEC3", FLOAT, VERTEX_BUFFER);
        let position = self.add_array(&mesh.positions, vectors);
        self.accessors[position]["min"] = json!(low.to_array());
        self.accessors[position]["max"] = json!(high.to_array());
        let normal = self.add_array(&mesh.normals, vectors);
        let mut primitive = |colour, indices: &[u32]| {
            let scalars = ("SCALAR", UNSIGNED_INT, INDEX_BUFFER);
            json!({
                "attributes": { "POSITION": position, "NORMAL": normal },
                "indices": self.add_array(indices, scalars),
                "material": self.add_colour(colour),
            })
        };
        let mut primitives: Vec<_> = (mesh.triangles.iter())
            .map(|(&colour, corners)| primitive(colour, corners))
            .collect();
        if !mesh.lines.is_empty() {
            let mut outline = primitive(OUTLINE_COLOUR, &mesh.lines);
            outline["mode"] = LINES.into();
            primitives.push(outline);
        }
        self.meshes.push(json!({
            "name": part.name,
            "primitives": primitives,
            "extras": { "part": index },
        }));
        Some(self.meshes.len() - 1)
    }

    /// The index of the array's accessor.
    fn add_array<T: Pod>(
        &mut self,
        items: &[T],
        (kind, component, target): (&str, u32, u32),
    ) -> usize {
        self.accessors.push(json!({
            "bufferView": self.views.len(),
            "type": kind,
            "componentType": component,
            "count": items.len(),
        }));
        self.views.push(json!({
            "buffer": 0,
            "byteOffset": self.binary.len(),
            "byteLength": size_of_val(items),
            "target": target,
        }));
        self.binary.extend_from_slice(bytemuck::cast_slice(items));
        self.accessors.len() - 1
    }

    fn add_colour(&mut self, colour: Colour) -> usize {
        self.colours.iter().position(|&c| c == colour).unwrap_or_else(|| {
            self.colours.push(colour);
            self.colours.len() - 1
        })
    }

    /// The last node is the root.
    fn finish(self, nodes: Vec<Value>) -> Vec<u8> {
        let mut text = json!({
            "asset": { "version": "2.0", "generator": "cadsift" },
            "scene": 0,
            "scenes": [{ "nodes": [nodes.len() - 1] }],
            "nodes": nodes,
            "meshes": self.meshes,
            "materials": self.colours.iter().map(material).collect::<Value>(),
            "accessors": self.accessors,
            "bufferViews": self.views,
            "buffers": [{ "byteLength": self.binary.len() }],
        })
        .to_string()
        .into_bytes();
        text.resize(text.len().next_multiple_of(4), b' ');
        let word = |number: usize| (number as u32).to_le_bytes();
        let length = 12 + 8 + text.len() + 8 + self.binary.len();
        let header = [*b"glTF", word(2), word(length)];
        [
            header.as_flattened(),
            &word(text.len()),
            b"JSON",
            &text,
            &word(self.binary.len()),
            b"BIN\0",
            &self.binary,
        ]
        .concat()
    }
}

fn material(&[r, g, b, _]: &Colour) -> Value {
    let [r, g, b] =
        [r, g, b].map(|channel| match f64::from(channel) / 255.0 {
            dark if dark <= 0.04045 => dark / 12.92,
            srgb => ((srgb + 0.055) / 1.055).powf(2.4),
        });
    json!({
        "doubleSided": true,
        "pbrMetallicRoughness": {
            "baseColorFactor": [r, g, b, 1],
            "metallicFactor": 0.1,
            "roughnessFactor": 0.6,
        },
    })
}
