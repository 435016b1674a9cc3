//! A robot.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    cadsift_fuzz::import(&cadsift_urdf::Urdf, &[("a.urdf", bytes)]);
});
