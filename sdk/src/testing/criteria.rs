//! Runs a criterion on one signature, and holds it to its contract.

use cadsift_abi::Entries;

use crate::boundary::plans::{admits, proves};
use crate::flat::{AssemblyView, flatten};
use crate::query::Value;
use crate::signature::{Occurrence, Part, Signature};
use crate::{
    Criterion, Evidence, Example, IndexEntry, Library, Matcher, Result,
    Verdict,
};

/// An assembly with one occurrence for each of these parts. Equal parts become
/// copies of one.
pub fn assembly(parts: impl IntoIterator<Item = Part>) -> Signature {
    let mut signature = Signature::new("test");
    for part in parts {
        let known = signature.parts.iter().position(|other| *other == part);
        let index =
            known.map_or_else(|| signature.add_part(part), |i| i as u32);
        signature.add_occurrence(Occurrence::new(index));
    }
    signature
}

/// What a criterion made of one signature.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Judged {
    /// The matcher's answer.
    pub verdict: Verdict,
    /// Its evidence; empty unless the answer is yes.
    pub evidence: Evidence,
}

impl Judged {
    /// The score, if the answer is yes.
    pub fn score(&self) -> Option<f64> {
        match self.verdict {
            Verdict::Yes(score) => Some(score),
            Verdict::No | Verdict::Undecided => None,
        }
    }

    /// Whether the answer is yes.
    pub fn matches(&self) -> bool {
        self.score().is_some()
    }
}

/// The table that one line of the criterion's flag stands for.
pub fn line<C: Criterion>(criterion: &C, line: &str) -> Result<Value> {
    let mut table = Value::Null;
    criterion.add_line(&mut table, line).map(|()| table)
}

/// Prepares a query table and judges one signature with it.
///
/// # Panics
///
/// If the matcher answers differently when asked again, or if its plan would
/// have hidden a signature that it does not reject.
pub fn judge<C: Criterion>(
    criterion: &C,
    table: &Value,
    signature: &Signature,
) -> Result<Judged> {
    judge_with(criterion, table, signature, &[])
}

/// As [`judge`], with named examples for the query to point to.
pub fn judge_with<C: Criterion>(
    criterion: &C,
    table: &Value,
    signature: &Signature,
    examples: &[(&str, &Signature)],
) -> Result<Judged> {
    signature.validate()?;
    let matcher =
        crate::criterion::prepare(criterion, table, &Named(examples))?;
    let (bytes, plan) = (flatten(signature, "/library/test"), matcher.plan());
    let mut entries = Entries::default();
    let mut entry = IndexEntry { entries: &mut entries, assembly: 0 };
    criterion.index(AssemblyView::new(&bytes), &mut entry);
    let digest = if plan.uses_digest { &entries.digests[..] } else { &[] };
    let view = AssemblyView::with_digest(&bytes, digest);
    let mut scratch = Default::default();
    let verdict = matcher.judge(view, &mut scratch);
    assert_eq!(verdict, matcher.judge(view, &mut scratch), "asked twice");
    if verdict != Verdict::Undecided && proves(&plan, &entries) {
        assert_eq!(verdict, Verdict::Yes(1.0), "the plan's proof is wrong");
    }
    let mut evidence = Evidence::default();
    if let Verdict::Yes(_) = verdict {
        assert!(admits(&plan, &entries), "the plan hides a match");
        evidence = matcher.evidence(view);
    }
    Ok(Judged { verdict, evidence })
}

struct Named<'a>(&'a [(&'a str, &'a Signature)]);

impl Library for Named<'_> {
    fn example(&self, reference: &str) -> Result<Option<Example>> {
        let found = self.0.iter().find(|(name, _)| *name == reference);
        Ok(found.map(|(name, signature)| Example::new(signature, name)))
    }
}
