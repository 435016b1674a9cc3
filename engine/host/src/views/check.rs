//! Joined pairs and findings as JSON. Scripts rely on these keys.

use cadsift_analysis::joining::{describe_motion, findings};
use cadsift_sdk::signature::{
    AssemblyFeature, Freedom, JointFeature, Signature,
};
use serde_json::{Value, json};

/// What `cadsift check --json` prints.
pub fn check_report(signature: &Signature) -> Value {
    let labels = signature.labels();
    let findings = findings(signature).into_iter().map(|finding| {
        let names = finding.occurrences.iter().map(|&n| &labels[n as usize]);
        json!({
            "type": finding.kind.name(),
            "occurrences": finding.occurrences,
            "names": names.collect::<Vec<_>>(),
            "message": finding.message,
        })
    });
    let pairs = signature.joining.pairs.iter();
    json!({
        "name": signature.name,
        "pairs": Value::from_iter(pairs.map(|pair| pair_report(pair, &labels))),
        "findings": Value::from_iter(findings),
        "warnings":
            Value::from_iter(signature.warnings.iter().map(|w| w.to_string())),
    })
}

pub(crate) fn pair_report(pair: &AssemblyFeature, labels: &[String]) -> Value {
    let check = pair.check.as_ref();
    json!({
        "a": pair.ends[0],
        "b": pair.ends[1],
        "names": pair.ends.map(|end| &labels[end as usize]),
        "joinings": Value::from_iter(pair.joinings.iter().map(joining)),
        "outcome": check.map(|check| check.outcome),
        "designed": check.map(|check| motion(&check.designed)),
        "implied": check.map(|check| motion(&check.implied)),
        "faults": check.map_or(&[][..], |check| &check.faults),
        "origin": pair.origin,
    })
}

fn joining(joining: &JointFeature) -> Value {
    let fasteners = joining.fasteners.iter().map(|fastener| {
        json!({
            "occurrence": fastener.occurrence,
            "diameter_mm": fastener.diameter_mm,
            "size": fastener.size,
        })
    });
    json!({
        "method": joining.method,
        "process": joining.process,
        "groove": joining.groove,
        "fasteners": Value::from_iter(fasteners),
    })
}

fn motion(freedom: &Freedom) -> Value {
    json!({
        "freedom": freedom.to_string(),
        "motions": freedom,
        "text": describe_motion(freedom),
    })
}

/// What holds a pair, for people: `3 × bolt, 2 × pin`, `weld (double fillet)`.
pub fn describe_joinings(pair: &AssemblyFeature) -> String {
    super::listed(pair.joinings.iter().map(|joining| {
        match (joining.fasteners.len(), &joining.groove) {
            (0, None) => joining.method.to_string(),
            (0, Some(groove)) => format!("{} ({groove})", joining.method),
            (count, _) => format!("{count} × {}", joining.method),
        }
    }))
}
