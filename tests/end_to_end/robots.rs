//! URDF robots, with their meshes in packages on disk.

use serde_json::json;

use crate::support::{Scratch, list};

fn triangle(metres: u32) -> String {
    format!("v 0 0 0\nv {metres} 0 0\nv 0 1 0\nf 1 2 3\n")
}

#[test]
fn meshes_are_found_in_their_own_package() {
    let scratch = Scratch::new();
    scratch.write("work/.git/HEAD", "");
    scratch.write("work/arm-main/meshes/base.obj", triangle(1));
    scratch.write("work/hand/meshes/base.obj", triangle(2));
    let references = [
        "package://arm/meshes/base.obj",
        "package://hand/meshes/base.obj",
        "../meshes/base.obj",
        "file:///elsewhere/arm/meshes/base.obj",
        "$(find hand)/meshes/base.obj",
    ];
    let links = references.map(|path| {
        format!(
            "<link name='{path}'><visual><geometry><mesh filename='{path}'/>\
             </geometry></visual></link>"
        )
    });
    let file = "work/arm-main/urdf/arm.urdf";
    scratch.write(file, format!("<robot>{}</robot>", links.concat()));
    let shown = scratch.json(&["show", file]);
    assert_eq!(shown["warnings"], json!([]));
    let lengths =
        list(&shown["parts"]).map(|p| p["size_mm"][0].as_f64().unwrap());
    assert_eq!(lengths.collect::<Vec<_>>(), [1e3, 2e3, 1e3, 1e3, 2e3]);
}

#[test]
fn legs_on_brackets_are_on_one_link() {
    let joint = |kind: &str, parent: &str, child: &str| {
        format!(
            "<link name='{child}'/><joint name='{child}' type='{kind}'>\
             <parent link='{parent}'/><child link='{child}'/></joint>"
        )
    };
    let (mut walker, mut arm) = (String::new(), String::new());
    for n in 1..=4 {
        walker += &joint("fixed", "0", &format!("bracket{n}"));
        walker +=
            &joint("revolute", &format!("bracket{n}"), &format!("leg{n}"));
    }
    for n in 1..=7 {
        arm += &joint("revolute", &(n - 1).to_string(), &n.to_string());
    }
    let scratch = Scratch::new();
    for (file, body) in
        [("robots/walker.urdf", walker), ("robots/arm.urdf", arm)]
    {
        scratch.write(file, format!("<robot><link name='0'/>{body}</robot>"));
    }
    scratch.run(&["index", "robots"]).succeeds();
    let found = scratch.find(&["--joints", "pin+pin, count=6, one_link"]);
    assert_eq!(found, ["walker.urdf"]);
}

#[test]
fn an_stl_file_is_not_indexed_but_finds_its_shape() {
    let scratch = Scratch::new();
    let facet =
        "facet outer loop vertex 0 0 0 vertex 30 0 0 vertex 0 10 0 endloop";
    scratch.write("robots/fin.stl", facet);
    scratch.write("robots/blade.obj", triangle(3));
    scratch.write(
        "robots/fish.urdf",
        "<robot><link name='tail'><visual><geometry>
           <mesh filename='blade.obj' scale='0.01 0.01 0.01'/>
         </geometry></visual></link></robot>",
    );
    scratch.run(&["index", "robots"]).succeeds();
    assert_eq!(scratch.find(&[]), ["fish.urdf"]);
    assert_eq!(
        scratch.find(&["--part", "geometry=robots/fin.stl"]),
        ["fish.urdf"]
    );
}
