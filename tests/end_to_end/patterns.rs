//! Patterns, from the example files to a search.

use crate::support::{Scratch, example};

#[test]
fn bolt_circles_are_found_by_their_figures() {
    let scratch = Scratch::with_examples();
    let find = |line| scratch.find(&["--pattern", line]);
    assert_eq!(
        find("circular-rotational, members=8, radius=55, part.name=hex bolt"),
        ["bolted_flange.step"]
    );
    assert_eq!(
        find("circular, angle=60, radius=40, part.name=washer, count=2"),
        ["flanged_coupling.step"]
    );
}

#[test]
fn a_tolerance_of_zero_is_refused() {
    let scratch = Scratch::new();
    scratch.write("plugins.toml", "[analysis.patterns]\ntolerance = 0\n");
    let run = scratch.run(&["show", &example("step/hinge.step")]);
    run.fails_with("above 0 and below 1");
}
