//! Units of length and angle.

use std::f64::consts::PI;

use cadsift_sdk::signature::Surface;

use crate::model::{MILLIMETRE, Model, O, RADIAN, add};
use crate::{
    assert_centres, assert_close, geometry, measures, read, read_clean,
    warnings,
};

fn converted(m: &Model, name: &str, factor: f64, base: &str) -> String {
    let measure =
        add!(m, "MEASURE_WITH_UNIT(LENGTH_MEASURE({factor}),{})", m.add(base));
    format!("(CONVERSION_BASED_UNIT('{name}',{measure}) NAMED_UNIT(*))")
}

#[test]
fn metres_with_and_without_a_prefix() {
    for (prefix, side) in
        [("$", 1000.0), (".CENTI.", 10.0), (".MILLI.", 1.0), (".MICRO.", 1e-3)]
    {
        let m = Model::default();
        let context =
            m.context(&MILLIMETRE.replace(".MILLI.", prefix), RADIAN);
        m.product_in("cube", &[m.block(O, [1.0; 3])], context);
        let found = measures(&read_clean(m.text()).parts[0]);
        assert_close(found.size_mm[0], side);
        assert_close(found.volume_mm3, side.powi(3));
    }
}

#[test]
fn inch_parts_in_a_millimetre_assembly() {
    let m = Model::default();
    let inches = m.context(&converted(&m, "INCH", 25.4, MILLIMETRE), RADIAN);
    let mut rod =
        m.product_in("rod", &[m.solid(&m.rod_faces(m.cylinder(5.0)))], inches);
    rod.origin = m.at([0.0, 0.0, 1.0]);
    m.place(m.product("top", &[]), rod, m.at([100.0, 0.0, 0.0]));
    let signature = read_clean(m.text());
    assert_centres(&signature, &[[100.0, 0.0, 228.6]]);
    let side = geometry(&signature.parts[0]).faces[0].surface;
    assert!(
        matches!(side, Surface::Cylinder { radius: 127.0, .. }),
        "{side:?}"
    );
}

#[test]
fn angles_in_degrees_whether_declared_or_not() {
    for (is_declared, degrees) in [(true, 1.0), (false, 30.0_f64)] {
        let m = Model::default();
        let unit = if is_declared {
            converted(&m, "DEGREE", PI / 180.0, RADIAN)
        } else {
            RADIAN.into()
        };
        let top = 5.0 + 20.0 * degrees.to_radians().tan();
        let cone = add!(m, "CONICAL_SURFACE('',{},5.,{degrees})", m.at(O));
        let faces =
            m.drum_faces(cone, [m.ring(5.0, 0.0), m.ring(top, 20.0)], 20.0);
        m.product_in("cone", &[m.solid(&faces)], m.context(MILLIMETRE, &unit));
        let volume = measures(&read_clean(m.text()).parts[0]).volume_mm3;
        assert_close(volume, PI * 20.0 / 3.0 * (25.0 + 5.0 * top + top * top));
    }
}

#[test]
fn missing_units_are_reported() {
    let m = Model::default();
    let context = m.add("REPRESENTATION_CONTEXT('','')");
    m.product_in("cube", &[m.block(O, [2.0; 3])], context);
    let signature = read(m.text()).unwrap();
    assert_centres(&signature, &[[1.0; 3]]);
    let wanted = format!(
        "{context}: no unit of length is given; millimetres are assumed"
    );
    assert_eq!(warnings(&signature), [wanted]);
}
