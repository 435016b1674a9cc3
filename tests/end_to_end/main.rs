//! Runs the real program, with real plugin libraries, in scratch folders.

mod examples;
mod support;
