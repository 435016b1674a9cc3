//! Runs the real program, with real plugin libraries, in scratch folders.

mod bad_input;
mod examples;
mod generated;
mod indexing;
mod pipeline;
mod plugins;
mod searching;
mod serving;
mod shapes;
mod showing;
mod support;
