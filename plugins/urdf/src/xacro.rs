//! Tells a xacro template from a URDF file. Expanding one takes Python and the
//! packages that it includes, so that is left to xacro itself.

use cadsift_sdk::{Error, text};
use roxmltree::Node;

/// A macro left in one of these changes nothing that is read.
const UNREAD: [&str; 7] = [
    "gazebo",
    "transmission",
    "ros2_control",
    "limit",
    "dynamics",
    "safety_controller",
    "inertia",
];

pub(crate) fn advice(file: &str) -> Error {
    let stem = text::file_stem(file).trim_end_matches(".urdf");
    Error::new(format!(
        "this is a xacro template; expand it with `xacro {file} > \
         {stem}.expanded.urdf` (from ROS, or `pip install xacro`) and use the \
         result"
    ))
}

/// The first element that is a macro, or has one in an attribute.
pub(crate) fn first_macro<'a>(node: Node<'a, 'a>) -> Option<Node<'a, 'a>> {
    let name = node.tag_name().name();
    if UNREAD.contains(&name) {
        return None;
    }
    let mut values = node.attributes().map(|attribute| attribute.value());
    if name.starts_with("xacro_")
        || values.any(|value| value.contains("${") || value.contains("$(arg "))
    {
        return Some(node);
    }
    node.children().filter(Node::is_element).find_map(first_macro)
}
