use cadsift_sdk::Analyser;
use cadsift_sdk::signature::{Face, Fact, Geometry, Part, Surface};
use cadsift_sdk::testing::assembly;

use super::Curved;

fn part_with(surface: Surface) -> Part {
    let mut mesh = Geometry::default();
    mesh.faces.push(Face::new(surface, 0..0));
    let mut part = Part::new("part");
    part.geometry = Some(mesh);
    part
}

#[test]
fn every_copy_of_a_part_counts() {
    let ball = part_with(Surface::Sphere { centre: [0.0; 3], radius: 1.0 });
    let plate = part_with(Surface::Plane {
        origin: [0.0; 3],
        normal: [0.0, 0.0, 1.0],
    });
    let parts = [plate, ball.clone(), ball.clone(), ball];
    let facts = Curved.analyse(&assembly(parts)).unwrap();
    assert_eq!(facts.values["percent_curved"], Fact::Number(75.0));
}
