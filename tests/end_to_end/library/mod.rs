//! Libraries as teams keep them: shared, moved, unmounted, damaged and huge.

mod browsing;
mod budgets;
mod damage;
mod excluding;
mod limits;
mod moving;
#[cfg(target_os = "linux")]
mod revealing;
#[cfg(unix)]
mod sharing;
mod unmounted;
mod watching;

use std::fmt::Write;

use crate::support::{Scratch, list};

/// The paths of all that a search finds, from the scratch folder and in order.
fn paths(scratch: &Scratch, flags: &[&str]) -> Vec<String> {
    let answer = scratch.json(&[&["search"], flags].concat());
    let root = scratch.path("").to_str().unwrap().to_owned();
    let paths = list(&answer["results"]).map(|result| {
        let path = result["path"].as_str().unwrap();
        path.strip_prefix(&root).unwrap().replace('\\', "/")
    });
    let mut paths: Vec<_> = paths.collect();
    paths.sort();
    paths
}

/// A robot of boxes, all hinged to the first. They are equal, or each is longer
/// than the last by `growth` metres.
fn star(links: usize, growth: f64) -> String {
    let mut robot = String::from("<robot name='star'>");
    for n in 0..links {
        let length = 0.1 + growth * n as f64;
        write!(
            robot,
            "<link name='link_{n}'><visual><geometry>
             <box size='{length} 0.05 0.02'/></geometry></visual></link>"
        )
        .unwrap();
        if n > 0 {
            write!(
                robot,
                "<joint name='joint_{n}' type='continuous'>
                 <parent link='link_0'/><child link='link_{n}'/>
                 <origin xyz='0 0 {n}'/><axis xyz='0 0 1'/></joint>"
            )
            .unwrap();
        }
    }
    robot + "</robot>"
}
