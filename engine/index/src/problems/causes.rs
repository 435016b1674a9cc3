//! Tells the cause of a message about a file, and what to do about it.
//!
//! Importers word one fault in many ways, each with its own place and names. A
//! table knows the common faults by their telling words. Any other message, such
//! as one of a third party's importer, is a cause of its own once its place, its
//! numbers and its quoted names are taken out.

use super::Severity;

pub(super) struct Cause {
    pub(super) cause: String,
    pub(super) advice: String,
}

struct Known {
    /// A message has this cause if it holds any of these.
    signs: &'static [&'static str],
    cause: &'static str,
    advice: &'static str,
}

/// In each table the first that fits is taken.
const FAILURES: &[Known] = &[
    Known {
        signs: &["unless you pass --prune"],
        cause: "a folder is missing, or has lost nearly all of its files",
        advice: "mount its drive; if the files are gone for good, run \
                 `cadsift index --prune` on it",
    },
    Known {
        signs: &["encrypted"],
        cause: "the file is encrypted",
        advice: "save a copy without a password or protection",
    },
    Known {
        signs: &["cut short", "the file ends", "it ends ", "is empty"],
        cause: "the file is cut short or damaged",
        advice: "copy, download or export it again",
    },
    Known {
        signs: &["in plugins.toml"],
        cause: "the file passes a limit",
        advice: "raise the setting that the message names, in plugins.toml",
    },
    Known {
        signs: &["Permission denied", "Access is denied"],
        cause: "the file may not be read",
        advice: "give the user who runs cadsift the right to read it",
    },
    Known {
        signs: &["the importer crashed"],
        cause: "the importer crashed",
        advice: "it is tried again with each scan; if that goes on, export \
                 it anew",
    },
];

const WARNINGS: &[Known] = &[
    Known {
        signs: &["Git LFS pointer"],
        cause: "a file that it refers to is only a Git LFS pointer",
        advice: "fetch the files themselves with `git lfs pull`",
    },
    Known {
        signs: &["if the file is in another unit"],
        cause: "it is so large that its unit may be wrong",
        advice: "if it is, export it again in metres",
    },
    Known {
        signs: &["not found", "no such file", "is in no file"],
        cause: "a file that it refers to was not found",
        advice: "put the missing files beside it, or index a folder that \
                 holds both",
    },
    Known {
        signs: &["no shape", "meshes that cannot be read"],
        cause: "a part has no shape",
        advice: "open it in its CAD system, and save or export it again",
    },
    Known {
        signs: &["an estimate"],
        cause: "a surface has gaps, so a volume is an estimate",
        advice: "nothing, unless you need its exact volume or mass",
    },
    Known {
        signs: &["taken as flat", "taken as straight", "face is left out"],
        cause: "a faulty face or edge was simplified or left out",
        advice: "nothing, unless it looks wrong; then export it again",
    },
    Known {
        signs: &["contacts were not looked for"],
        cause: "it is too crowded for all contacts to be found",
        advice: "look for parts that were placed twice",
    },
    Known {
        signs: &["left out"],
        cause: "something in it could not be read, and was left out",
        advice: "if you miss a part or a joint, export it again",
    },
];

/// The end of the line that closes a long list of warnings. It is no cause.
const MORE_WARNINGS: &str = "more warnings are not listed";

impl Cause {
    pub(super) fn of(severity: Severity, message: &str) -> Option<Self> {
        let (table, otherwise) = match severity {
            Severity::Failed => (FAILURES, "export it again, best as STEP"),
            Severity::Skipped => {
                (&[][..], "nothing, unless it should be found")
            }
            Severity::Warning if message.ends_with(MORE_WARNINGS) => {
                return None;
            }
            Severity::Warning => (WARNINGS, "check that it looks right"),
        };
        let fits = |known: &&Known| {
            known.signs.iter().any(|sign| message.contains(sign))
        };
        let (cause, advice) = match table.iter().find(fits) {
            Some(known) => (known.cause.into(), known.advice),
            // The reason for skipping a file names no place, and ends in advice.
            None if severity == Severity::Skipped => {
                let halves = message.split_once("; ");
                let (cause, advice) = halves.unwrap_or((message, otherwise));
                (cause.into(), advice)
            }
            None => (in_general(message), otherwise),
        };
        Some(Self { cause, advice: advice.into() })
    }
}

/// Without the place in front, and with `…` for each quoted name and number.
fn in_general(message: &str) -> String {
    let pieces = message.split('`').step_by(2);
    let unquoted = Vec::from_iter(pieces).join("…");
    let last = unquoted.rsplit(": ").next().unwrap_or_default();
    let words = last.split(' ').map(|word| {
        if word.contains(|c: char| c.is_ascii_digit()) { "…" } else { word }
    });
    Vec::from_iter(words).join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unknown_messages_that_differ_in_place_and_names_have_one_cause() {
        for message in [
            "line 7: `left: arm` has 3 masses",
            "base.xml: #12: `foot` has 14 masses",
        ] {
            let found = Cause::of(Severity::Warning, message).unwrap();
            assert_eq!(found.cause, "… has … masses");
        }
    }
}
