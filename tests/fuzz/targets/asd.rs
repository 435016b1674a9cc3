//! An assembly design file.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    cadsift_fuzz::import(&cadsift_asd::Asd, &[("a.asd", bytes)]);
});
