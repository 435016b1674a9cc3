//! Lists of joinings, on a lid that is riveted to a frame that is welded and
//! bolted to a base.

use cadsift_joining::Joining;
use cadsift_sdk::query::Value;
use cadsift_sdk::signature::{
    AssemblyFeature, Axis, Check, CheckOutcome, Fastener, Freedom,
    JoiningMethod, JointFeature, Part, Signature,
};
use cadsift_sdk::{Criterion, Result, testing};

fn joining(method: JoiningMethod, diameters: &[f64]) -> JointFeature {
    let mut joining = JointFeature::new(method);
    for &diameter in diameters {
        let axis = Axis { point_mm: [0.0; 3], direction: [0.0, 0.0, 1.0] };
        let mut fastener = Fastener::new(axis);
        fastener.diameter_mm = Some(diameter);
        fastener.size = Some(format!("M{diameter}x20"));
        joining.fasteners.push(fastener);
    }
    joining
}

fn cabinet() -> Signature {
    let parts =
        [("lid", "Aluminum 6061"), ("frame", "Steel"), ("base", "Steel")];
    let mut cabinet = testing::assembly(parts.map(|(name, material)| {
        let mut part = Part::new(name);
        part.material = Some(material.into());
        part
    }));
    let mut weld = joining(JoiningMethod::Weld, &[]);
    weld.groove = Some("double fillet".into());
    let bolts = joining(JoiningMethod::Bolt, &[6.0, 6.0, 8.0]);
    let rivet = joining(JoiningMethod::Rivet, &[4.0]);
    for (ends, joinings, outcome) in [
        ([0, 1], vec![rivet], CheckOutcome::UnderConstrained),
        ([1, 2], vec![weld, bolts], CheckOutcome::Satisfied),
    ] {
        let mut pair = AssemblyFeature::new(ends);
        let fixed = Freedom::default;
        pair.joinings = joinings;
        pair.check = Some(Check::new(outcome, fixed(), fixed()));
        cabinet.joining.pairs.push(pair);
    }
    cabinet
}

fn judge(lines: &[&str]) -> Result<testing::Judged> {
    let mut table = Value::Null;
    for line in lines {
        Joining.add_line(&mut table, line)?;
    }
    testing::judge(&Joining, &table, &cabinet())
}

#[test]
fn every_key_can_be_asked_for() {
    let holding = [
        "aluminium riveted to steel",
        "steel riveted to aluminum",
        "welded to steel, groove=fillet",
        "bolted, fasteners=3",
        "bolt, diameter=6, fasteners=2",
        "size=M8",
        "rivet, under-constrained, origin=declared",
        "one.name=base, other.name=frame, count=2",
        "adhesive, count=0",
    ];
    let failing = [
        "steel riveted to steel",
        "aluminium welded to steel",
        "weld, groove=bevel",
        "process=GMAW",
        "bolt, fasteners=2",
        "rivet, diameter=6",
        "rivet, satisfied",
        "origin=inferred",
        "one.name=lid, other.name=base",
        "any, count<3",
    ];
    let matches = |line: &&str| judge(&[line]).unwrap().matches();
    assert_eq!(holding.iter().find(|line| !matches(line)), None);
    assert_eq!(failing.iter().find(|line| matches(line)), None);
}

#[test]
fn each_entry_takes_a_joining_of_its_own() {
    let evidence = judge(&["fasteners>=1", "rivet"]).unwrap().evidence;
    assert_eq!(
        evidence.matches[0].found,
        "frame to base: 3 × bolt, satisfied"
    );
    assert_eq!(evidence.matches[1].occurrences, [0, 1]);
    assert!(!judge(&["rivet", "under-constrained"]).unwrap().matches());
}

#[test]
fn a_misspelt_method_names_the_nearest() {
    let error = judge(&["rivte"]).unwrap_err().to_string();
    assert!(error.contains("rivet"), "{error}");
}
