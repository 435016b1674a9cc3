//! Runs the real program, with real plugin libraries, in scratch folders.

mod bad_input;
mod examples;
mod generated;
mod indexing;
mod part_types;
mod patterns;
mod pipeline;
mod plugins;
mod robots;
mod searching;
mod shapes;
mod showing;
mod similar;
mod support;
