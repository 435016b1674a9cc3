//! Runs a criterion on one signature, and holds it to its contract.

use crate::boundary::overviews;
use crate::boundary::plans::{admits, proves};
use crate::flat::{AssemblyView, flatten};
use crate::overview::Overview;
use crate::query::Value;
use crate::signature::{Occurrence, Part, Signature};
use crate::{Criterion, Evidence, Example, Library, Matcher, Result, Verdict};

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
    /// Whether [`Matcher::screen`] came to that answer too.
    pub is_screened: bool,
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
/// If the matcher answers differently when asked again or when it screens, or
/// if its plan would have hidden a signature that it does not reject.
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
    let signatures = std::slice::from_ref(signature);
    Ok(run(criterion, table, signatures, &Named(examples))?.remove(0))
}

/// As [`judge`], for many signatures that share one overview.
pub fn judge_all<C: Criterion>(
    criterion: &C,
    table: &Value,
    signatures: &[Signature],
) -> Result<Vec<Judged>> {
    run(criterion, table, signatures, &Named(&[]))
}

fn run<C: Criterion>(
    criterion: &C,
    table: &Value,
    signatures: &[Signature],
    library: &dyn Library,
) -> Result<Vec<Judged>> {
    signatures.iter().try_for_each(Signature::validate)?;
    let matcher = crate::criterion::prepare(criterion, table, library)?;
    let flat: Vec<_> =
        signatures.iter().map(|s| flatten(s, "/library/test")).collect();
    let views: Vec<_> =
        flat.iter().map(|bytes| AssemblyView::new(bytes)).collect();
    let mut screened = vec![Verdict::Undecided; views.len()];
    if matcher.plan().screening_us.is_some() {
        let entries = overviews::index(criterion, &views);
        let overview = Overview::new(overviews::split(&entries).1);
        matcher.screen(overview, &mut screened);
    }
    let each = flat.iter().zip(screened);
    Ok(each
        .map(|(bytes, s)| judge_one(criterion, &matcher, bytes, s))
        .collect())
}

fn judge_one<C: Criterion>(
    criterion: &C,
    matcher: &C::Matcher,
    bytes: &[u8],
    screened: Verdict,
) -> Judged {
    let plan = matcher.plan();
    let entries = overviews::index(criterion, &[AssemblyView::new(bytes)]);
    let digest =
        if plan.uses_digest { overviews::split(&entries).0 } else { &[] };
    let view = AssemblyView::with_digest(bytes, digest);
    let mut scratch = Default::default();
    let verdict = matcher.judge(view, &mut scratch);
    assert_eq!(verdict, matcher.judge(view, &mut scratch), "asked twice");
    if verdict != Verdict::Undecided && proves(&plan, &entries) {
        assert_eq!(verdict, Verdict::Yes(1.0), "the plan's proof is wrong");
    }
    let is_screened = ![verdict, screened].contains(&Verdict::Undecided);
    if is_screened {
        assert_eq!(screened, verdict, "screened otherwise than judged");
    }
    let mut evidence = Evidence::default();
    if let Verdict::Yes(_) = verdict {
        assert!(admits(&plan, &entries), "the plan hides a match");
        evidence = matcher.evidence(view);
    }
    Judged { verdict, evidence, is_screened }
}

struct Named<'a>(&'a [(&'a str, &'a Signature)]);

impl Library for Named<'_> {
    fn example(&self, reference: &str) -> Result<Option<Example>> {
        let found = self.0.iter().find(|(name, _)| *name == reference);
        Ok(found.map(|(name, signature)| Example::new(signature, name)))
    }
}
