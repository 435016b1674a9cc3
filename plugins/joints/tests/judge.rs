//! Pairs of joints, listed and derived.

use cadsift_joints::Joints;
use cadsift_sdk::query::Value;
use cadsift_sdk::signature::JointType::{self, *};
use cadsift_sdk::signature::{
    Joint, JointPair, Part, Relation, Signature, Vector,
};
use cadsift_sdk::{Criterion, Result, testing};

const X: Vector = [1.0, 0.0, 0.0];
const Z: Vector = [0.0, 0.0, 1.0];

fn mechanism(joints: &[(u32, u32, JointType, Vector)]) -> Signature {
    let links = (0..9).map(|n| Part::new(format!("link {n}")));
    let mut signature = testing::assembly(links);
    for &(a, b, kind, axis) in joints {
        let mut joint = Joint::new(kind);
        (joint.ends, joint.axis) = (Some([a, b]), Some(axis));
        signature.joints.push(joint);
    }
    signature
}

fn judge(signature: &Signature, lines: &[&str]) -> Result<testing::Judged> {
    let (joints, mut table) = (Joints::default(), Value::Null);
    lines.iter().try_for_each(|line| joints.add_line(&mut table, line))?;
    testing::judge(&joints, &table, signature)
}

fn holds(signature: &Signature, lines: &[&str]) -> bool {
    judge(signature, lines).unwrap().matches()
}

#[test]
fn relations_follow_from_axes() {
    let tilted = [3_f64.sqrt(), 0.0, 1.0];
    let arm = mechanism(&[
        (0, 1, Pin, Z),
        (1, 2, Pin, X),
        (2, 3, Slider, tilted),
        (3, 4, Ball, X),
        (0, 5, Planar, Z),
    ]);
    assert!(holds(&arm, &["revolute+revolute, perpendicular"]));
    assert!(!holds(&arm, &["pin+pin, parallel"]));
    assert!(holds(&arm, &["prismatic+pin, relation=30"]));
    assert!(holds(&arm, &["slider+pin, relation=140..160"]));
    assert!(!holds(&arm, &["slider+pin, relation=110..130"]));
    assert!(holds(&arm, &["spherical+any, none"]));
    assert!(!holds(&arm, &["ball+pin"]), "they share no link");
    assert!(holds(&arm, &["planar+pin, perpendicular"]), "to the plane");
}

#[test]
fn one_link_tells_a_body_with_legs_from_a_chain() {
    let legs = mechanism(&[1, 2, 3, 4].map(|leg| (0, leg, Pin, Z)));
    let chain = mechanism(&[0, 1, 2, 3, 4, 5, 6].map(|n| (n, n + 1, Pin, Z)));
    let on_body = ["pin+pin, count=6, one_link"];
    let summary = judge(&legs, &on_body).unwrap().evidence.summary;
    assert_eq!(summary, "pin+pin: 6 pairs on link 0");
    assert!(!holds(&chain, &on_body) && holds(&chain, &["pin+pin, count=6"]));
    assert!(holds(&legs, &["count=5"]) && !holds(&legs, &["count=1..5"]));
}

#[test]
fn parts_of_one_link_share_their_joints() {
    let mut frame = mechanism(&[(0, 2, Pin, Z), (1, 3, Pin, Z)]);
    assert!(!holds(&frame, &["pin+pin"]));
    frame.occurrences[1].link = Some(0);
    let judged = judge(&frame, &["pin+pin"]).unwrap();
    assert_eq!(judged.evidence.matches[0].occurrences, [0, 1]);
}

#[test]
fn two_joints_between_two_links_are_one_pair() {
    let shaft = mechanism(&[(0, 1, Bearing, X), (1, 0, Bearing, X)]);
    assert!(holds(&shaft, &["parallel"]) && !holds(&shaft, &["count=2"]));
}

#[test]
fn a_wild_card_leaves_the_only_fit_to_the_entry_that_needs_it() {
    let mut listed = mechanism(&[]);
    listed.joint_pairs = [Relation::Angle(90.0), Relation::Unknown]
        .map(|relation| JointPair::new([Pin, Pin], relation))
        .into();
    assert!(holds(&listed, &["pin+pin", "pin+pin, perpendicular"]));
    assert!(!holds(&listed, &["pin+pin, perpendicular"; 2]));
    let summary =
        judge(&listed, &["count=2, one_link"]).unwrap().evidence.summary;
    assert!(summary.contains("does not name the link"), "{summary}");
}

#[test]
fn mistyped_words_name_the_nearest() {
    let error =
        |line| judge(&mechanism(&[]), &[line]).unwrap_err().to_string();
    assert!(error("pin+slidr").contains("did you mean `slider`"));
    assert!(error("paralel").contains("did you mean `parallel`"));
    assert!(error("pin+pin+pin").contains("name two joints"));
}

/// A type to have (or any), a number of pairs, and whether on one link.
type Wish = (Option<JointType>, usize, bool);

/// Tries every free pair for every wish.
fn brute_force(
    wishes: &[Wish],
    free: &[JointPair],
    link: Option<u32>,
) -> bool {
    let Some((&(kind, count, one_link), rest)) = wishes.split_first() else {
        return true;
    };
    if count == 0 {
        return brute_force(rest, free, None);
    }
    let wishes = [&[(kind, count - 1, one_link)], rest].concat();
    free.iter().enumerate().any(|(n, pair)| {
        let others = [&free[..n], &free[n + 1..]].concat();
        kind.is_none_or(|kind| pair.kinds.contains(&kind))
            && link.is_none_or(|link| pair.link == Some(link))
            && brute_force(&wishes, &others, pair.link.filter(|_| one_link))
    })
}

#[test]
fn agrees_with_brute_force() {
    let mut matches = 0;
    for seed in 0..1500 {
        let mut random = fastrand::Rng::with_seed(seed);
        let kinds = [Pin, Slider, Ball];
        let mut listed = mechanism(&[]);
        for _ in 0..7 {
            let two = [0; 2].map(|_| kinds[random.usize(..3)]);
            let mut pair = JointPair::new(two, Relation::Unknown);
            pair.link = Some(random.u32(..3));
            listed.joint_pairs.push(pair);
        }
        let wishes = [0; 3].map(|_| -> Wish {
            let kind = kinds.get(random.usize(..4)).copied();
            (kind, random.usize(1..4), random.bool())
        });
        let lines = wishes.map(|(kind, count, one_link)| {
            let kind = kind.map_or("any", JointType::name);
            format!("{kind}+any, count={count}, one_link={one_link}")
        });
        let wanted = brute_force(&wishes, &listed.joint_pairs, None);
        let got = holds(&listed, &lines.each_ref().map(String::as_str));
        assert_eq!(got, wanted, "seed {seed}");
        matches += u32::from(wanted);
    }
    assert!((300..1200).contains(&matches), "{matches}");
}
