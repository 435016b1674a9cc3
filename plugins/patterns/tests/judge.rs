//! Lists of patterns, on a circle of six bolts and a row of three pins.

use cadsift_patterns::Patterns;
use cadsift_sdk::query::Value;
use cadsift_sdk::signature::{Part, Pattern, PatternType};
use cadsift_sdk::{Criterion, Result, testing};

fn judge(lines: &[&str]) -> Result<testing::Judged> {
    let bolts = vec![Part::standard("M6", "bolt"); 6];
    let pins = vec![Part::standard("dowel", "pin"); 3];
    let mut assembly = testing::assembly([bolts, pins].concat());
    let mut circle =
        Pattern::new(PatternType::CircularRotational, (0..6).collect());
    (circle.radius_mm, circle.angle_deg) = (Some(39.995), Some(60.0));
    let mut row = Pattern::new(PatternType::Linear, vec![6, 7, 8]);
    row.step_mm = Some(25.4);
    assembly.patterns = vec![circle, row];
    let mut table = Value::Null;
    lines.iter().try_for_each(|line| Patterns.add_line(&mut table, line))?;
    testing::judge(&Patterns, &table, &assembly)
}

#[test]
fn every_figure_can_be_asked_for() {
    for (line, holds) in [
        ("circular-rotational, members>=6, part.type=screw", true),
        ("circular, radius=40, angle=60", true),
        ("linear, step=1 in, part.name=dowel", true),
        ("count=2", true),
        ("reflection, count=0", true),
        ("circular-translational", false),
        ("circular, members=5", false),
        ("circular, part.type=pin", false),
        ("radius=40.1", false),
        ("linear, radius>0", false),
        ("count=3", false),
        ("count<2", false),
    ] {
        assert_eq!(judge(&[line]).unwrap().matches(), holds, "{line}");
    }
}

#[test]
fn each_entry_takes_a_pattern_of_its_own() {
    let evidence = judge(&["members>=3", "circular"]).unwrap().evidence;
    assert_eq!(evidence.matches[0].occurrences, [6, 7, 8]);
    assert!(evidence.summary.starts_with("3 × dowel, linear, step 25.4 mm;"));
    assert!(!judge(&["circular", "part.type=bolt"]).unwrap().matches());
}

#[test]
fn a_misspelt_type_names_the_nearest() {
    let error = judge(&["linaer"]).unwrap_err().to_string();
    assert!(error.contains("linear"), "{error}");
}
