//! A STEP file, under limits that keep each run short.

#![no_main]

use cadsift_sdk::{Plugin, query};
use cadsift_step::Step;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let limits = serde_json::json!({
        "max_decompressed_mb": 1,
        "max_occurrences": 1000,
        "max_triangles": 100_000,
    });
    let step = query::from_value(&limits).and_then(Step::new).unwrap();
    cadsift_fuzz::import(&step, &[("a.step", bytes)]);
});
