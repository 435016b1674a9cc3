//! A .sig, a .dot and a .jot file, with a form feed between them.

#![no_main]

use cadsift_proe::Proe;
use cadsift_sdk::testing::plugin;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let contents = bytes.split(|&byte| byte == b'\x0c');
    let files: Vec<_> =
        ["a.sig", "a.dot", "a.jot"].into_iter().zip(contents).collect();
    cadsift_fuzz::import(&plugin::<Proe>().unwrap(), &files);
});
