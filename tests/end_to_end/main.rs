//! Runs the real program, with real plugin libraries, in scratch folders.

mod authoring;
mod bad_input;
mod contract;
mod durability;
mod examples;
mod generated;
mod indexing;
mod joining;
mod joining_files;
mod old_formats;
mod outside;
mod part_types;
mod patterns;
mod pipeline;
mod plugins;
mod robots;
mod saved_otherwise;
mod searching;
mod serving;
mod shapes;
mod shards;
mod showing;
mod similar;
mod support;
