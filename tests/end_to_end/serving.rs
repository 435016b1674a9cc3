//! The API, over a real socket. The page has tests of its own, in a browser.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command};

use serde_json::{Value, json};

use crate::archives::zipped;
use crate::support::{Scratch, example, file_names, list, read_toml};

pub(crate) struct Server {
    child: Child,
    /// Its address and port.
    pub(crate) host: String,
}

pub(crate) struct Reply {
    pub(crate) status: u16,
    head: String,
    pub(crate) body: Vec<u8>,
}

impl Server {
    pub(crate) fn start(scratch: &Scratch, arguments: &[&str]) -> Self {
        Self::of(scratch.command(&["serve", "--port", "0"]).args(arguments))
    }

    pub(crate) fn of(command: &mut Command) -> Self {
        let (mut child, mut line) = (command.spawn().unwrap(), String::new());
        let mut output = BufReader::new(child.stdout.take().unwrap());
        output.read_line(&mut line).unwrap();
        let host = line.split('/').nth(2).unwrap_or_default().to_owned();
        Self { child, host }
    }

    /// Waits for the line that sums up its second scan.
    pub(crate) fn second_scan(&mut self) -> String {
        let lines =
            BufReader::new(self.child.stderr.as_mut().unwrap()).lines();
        let mut sums =
            lines.map(Result::unwrap).filter(|l| l.contains(" added, "));
        sums.nth(1).unwrap()
    }

    /// HTTP/1.0, in which an answer is all that comes until the socket closes.
    pub(crate) fn send(
        &self,
        request: &str,
        headers: &str,
        body: &[u8],
    ) -> Reply {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        let mut head = format!("{request} HTTP/1.0\r\n{headers}");
        if !headers.contains("Host:") {
            head += &format!("Host: {}\r\n", self.host);
        }
        head += &format!("Content-Length: {}\r\n\r\n", body.len());
        // A refusal may close the socket before all is sent.
        let mut all = Vec::new();
        let _ = stream.write_all(&[head.as_bytes(), body].concat());
        let _ = stream.read_to_end(&mut all);
        let end = all.windows(4).position(|four| four == b"\r\n\r\n").unwrap();
        let head = String::from_utf8(all[..end].to_vec()).unwrap();
        let status = head[9..12].parse().unwrap();
        Reply { status, head, body: all.split_off(end + 4) }
    }

    pub(crate) fn get(&self, route: &str) -> Reply {
        self.send(&format!("GET /api/{route}"), "", b"")
    }

    pub(crate) fn about(&self, route: &str, path: &str) -> Reply {
        self.get(&format!("{route}path={}", escaped(path)))
    }

    pub(crate) fn post(&self, route: &str, body: Value) -> Reply {
        let kind = "Content-Type: application/json\r\n";
        self.send(
            &format!("POST /api/{route}"),
            kind,
            body.to_string().as_bytes(),
        )
    }

    pub(crate) fn find(&self, request: Value) -> Vec<String> {
        file_names(&self.post("search", request).json())
    }

    pub(crate) fn upload(&self, files: &[(&str, Vec<u8>)]) -> Reply {
        let mut body = Vec::new();
        for (name, content) in files {
            let field = format!("form-data; name=file; filename=\"{name}\"");
            write!(body, "--cut\r\nContent-Disposition: {field}\r\n\r\n")
                .unwrap();
            body.extend([&content[..], b"\r\n"].concat());
        }
        body.extend(b"--cut--\r\n");
        let kind = "Content-Type: multipart/form-data; boundary=cut\r\n";
        self.send("POST /api/uploads", kind, &body)
    }
}

fn escaped(text: &str) -> String {
    text.bytes().map(|byte| format!("%{byte:02x}")).collect()
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

impl Reply {
    #[track_caller]
    pub(crate) fn json(&self) -> Value {
        assert_eq!(
            self.status,
            200,
            "{}",
            String::from_utf8_lossy(&self.body)
        );
        serde_json::from_slice(&self.body).unwrap()
    }

    pub(crate) fn text(&self) -> String {
        String::from_utf8(self.body.clone()).unwrap()
    }

    #[track_caller]
    pub(crate) fn is_refused(&self, status: u16, text: &str) {
        let said = String::from_utf8_lossy(&self.body);
        assert!(
            self.status == status && said.contains(text),
            "{}{said}",
            self.head
        );
    }

    /// The JSON of a binary glTF file.
    fn gltf(&self) -> Value {
        let words = self.body.as_chunks::<4>().0;
        let word = |n: usize| u32::from_le_bytes(words[n]) as usize;
        assert_eq!((&words[0], word(2)), (b"glTF", self.body.len()));
        serde_json::from_slice(&self.body[20..][..word(3)]).unwrap()
    }
}

pub(crate) fn with_proe(arguments: &[&str]) -> (Scratch, Server) {
    let scratch = Scratch::new();
    let server =
        Server::start(&scratch, &[&[&*example("proe")], arguments].concat());
    (scratch, server)
}

pub(crate) fn content(file: &str) -> Vec<u8> {
    std::fs::read(example(file)).unwrap()
}

#[test]
fn searches_agree_with_the_command_line() {
    let (scratch, server) = with_proe(&[]);
    for name in ["flange", "shaft_in_two_bearings", "stewart_platform", "wand"]
    {
        let query = read_toml(&format!("examples/queries/{name}.toml"));
        let written =
            server.post("query/write", json!({ "query": query })).json();
        scratch.write("saved.toml", written["toml"].as_str().unwrap());
        assert_eq!(server.post("query/read", written).json()["query"], query);
        let served = server.post("search", json!({ "query": query })).json();
        let printed = scratch.json(&["search", "saved.toml"]);
        assert!(served["total"].as_u64() > Some(0));
        assert_eq!(served["results"], printed["results"], "{name}");
    }
    let all = scratch.find(&[]);
    assert_eq!(server.find(json!({ "offset": 5, "limit": 7 })), all[5..12]);
    assert!(server.find(json!({ "offset": u64::MAX })).is_empty());
}

#[test]
fn text_is_read_as_a_name_or_as_a_pattern() {
    let (scratch, server) = with_proe(&[]);
    for (text, flag, line) in [
        ("wand", "--where", "name=wand"),
        ("circlip", "--part", "circlip"),
        ("parts>=25", "--where", "parts>=25"),
        ("type=bolt, count>=8", "--part", "type=bolt, count>=8"),
        ("pin+pin", "--joints", "pin+pin"),
        ("(:bearing)--(:circlip)", "--mating", "(:bearing)--(:circlip)"),
    ] {
        let found = server.find(json!({ "text": text }));
        assert!(!found.is_empty(), "{text}");
        assert_eq!(found, scratch.find(&[flag, line]), "{text}");
    }
    let typo = server.post("search", json!({ "text": "lenght>3" }));
    typo.is_refused(400, "length");
}

#[test]
fn facets_count_what_a_search_finds() {
    let (_scratch, server) = with_proe(&[]);
    let facets = server.get("facets").json();
    for offer in list(&facets["material"]) {
        let parts = json!([{ "material": { "exact": offer["value"] } }]);
        let found = server.find(json!({ "query": { "parts": parts } }));
        assert_eq!(offer["assemblies"], found.len(), "{offer}");
    }
}

#[test]
fn it_follows_the_index_as_it_is_made_changed_and_deleted() {
    let scratch = Scratch::new();
    let server = Server::start(&scratch, &[]);
    let bearings = || server.find(json!({ "text": "type=bearing" }));
    assert!(bearings().is_empty());
    for (name, count) in [("a", 1), ("b", 2)] {
        scratch.copy_proe("idler_pair", name);
        scratch.run(&["index", "."]).succeeds();
        assert_eq!(bearings().len(), count);
        assert_eq!(
            server.get("facets").json()["designer"][0]["assemblies"],
            count
        );
    }
    std::fs::remove_dir_all(scratch.path(".cadsift")).unwrap();
    scratch.run(&["index", "b.sig"]).succeeds();
    assert_eq!(bearings(), ["b.sig"]);
}

#[test]
fn geometry_and_pictures_come_from_the_index_and_not_the_disk() {
    let scratch = Scratch::new();
    scratch.copy("step/bolted_flange.step", "in.step");
    scratch.copy("step/bolted_flange.step", "out.step");
    let server = Server::start(&scratch, &["in.step"]);
    let [inside, outside] = ["in.step", "out.step"]
        .map(|name| scratch.path(name).to_str().unwrap().to_owned());
    std::fs::remove_file(&inside).unwrap();

    let assembly = server.about("assembly?", &inside).json();
    let whole = server.about("model?", &inside).gltf();
    let count = |value: &Value| list(value).count();
    assert_eq!(count(&whole["meshes"]), count(&assembly["parts"]));
    assert_eq!(count(&whole["nodes"]), count(&assembly["occurrences"]) + 1);
    let one = server.about("model?part=1&", &inside).gltf();
    assert_eq!(count(&one["meshes"]), 1);
    assert_eq!(one["meshes"][0]["name"], assembly["parts"][1]["name"]);
    server.about("model?part=99&", &inside).is_refused(404, "part 99");
    assert!(server.about("thumbnail?", &inside).body.starts_with(b"\x89PNG"));

    for route in ["assembly?", "thumbnail?", "model?"] {
        server.about(route, &outside).is_refused(404, "not in the index");
    }
    let part = assembly["parts"][1]["name"].as_str().unwrap();
    let shaped_like = |file: &str| {
        let parts = json!([{ "geometry": format!("{file}#{part}") }]);
        server.post("search", json!({ "query": { "parts": parts } }))
    };
    assert_eq!(shaped_like(&inside).json()["total"], 1);
    assert_eq!(shaped_like(&outside).json()["total"], 0);
}

#[test]
fn uploads_are_read_together_and_stay_out_of_the_index() {
    let scratch = Scratch::new();
    let server = Server::start(&scratch, &["--upload-mb", "1"]);
    let files = ["../wand.dot", "wand.sig", "wand.jot"].map(|name| {
        (name, content(&format!("proe/{}", name.replace("../", ""))))
    });
    let uploaded = server.upload(&files).json();
    let id = uploaded["path"].as_str().unwrap();
    let shown = scratch.json(&["show", &example("proe/wand.sig")]);
    assert_eq!(server.about("assembly?", id).json()["mates"], shown["mates"]);
    assert!(server.about("thumbnail?", id).body.starts_with(b"<svg"));
    assert_eq!(server.get("status").json()["assemblies"], 0);

    server.about("assembly?", "upload:0/old.stp").is_refused(404, "again");
    server.upload(&[("notes.txt", vec![1])]).is_refused(422, "notes.txt");
    server.upload(&[("..", vec![1])]).is_refused(400, "no file name");
    let large = vec![b' '; (1 << 20) + 1];
    server.upload(&[("large.stp", large)]).is_refused(413, "1 MB");
}

#[test]
fn archives_are_served_and_may_be_uploaded() {
    let scratch = Scratch::new();
    let files = ["step/hinge.step", "step/tie_rod.step"];
    let archive = zipped(&files.map(|file| (file, content(file))));
    scratch.write("pack.zip", &archive);
    let server = Server::start(&scratch, &["."]);
    let hinge = scratch.path("pack.zip!step/hinge.step");
    let hinge = hinge.to_str().unwrap();
    assert_eq!(&server.about("thumbnail?", hinge).body[1..4], b"PNG");
    assert!(server.about("model?", hinge).gltf()["meshes"].is_array());
    let like = |file| json!({ "query": { "similar": { "file": file, "min_score": 0 } } });
    assert_eq!(server.find(like(hinge)), ["tie_rod.step"]);

    let uploaded = server.upload(&[("sent.zip", archive.clone())]).json();
    let id = uploaded["path"].as_str().unwrap();
    let (_, member) = id.split_once("/sent.zip!step/").unwrap();
    assert_eq!(server.find(like(id))[0], member);
    let cut = archive[..100].to_vec();
    server
        .upload(&[("a.zip", cut)])
        .is_refused(422, "a.zip: the archive is cut");
    let photos = zipped(&[("a.jpg", "")]);
    server.upload(&[("b.zip", photos)]).is_refused(422, "holds no CAD file");
}

#[test]
fn an_upload_cannot_refer_to_the_disk_even_where_the_library_may() {
    let scratch = Scratch::new();
    let facet = "facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\n\
                 vertex 0 1 0\nendloop\nendfacet";
    let mesh = format!("solid a\n{facet}\nendsolid a\n");
    scratch.write("meshes/a.stl", &mesh);
    scratch.configure("[import]\nallow = ['meshes']");
    std::fs::create_dir(scratch.path("uploads")).unwrap();
    let mut command = scratch.command(&["serve", "--port", "0"]);
    let server = Server::of(command.env("TMPDIR", scratch.path("uploads")));
    let robot = "<robot name='r'><link name='l'><visual><geometry>\
        <mesh filename='../../meshes/a.stl'/></geometry></visual></link></robot>";
    scratch.write("library/robots/r.urdf", robot);
    let shown = scratch.json(&["show", "library/robots/r.urdf"]);
    assert!(shown["size_mm"].is_array());

    let files = [("r.urdf", robot.into()), ("a.stl", mesh.into())];
    for (sent, has_shape) in [(&files[..1], false), (&files[..], true)] {
        let id = server.upload(sent).json()["path"].take();
        let assembly = server.about("assembly?", id.as_str().unwrap()).json();
        assert_eq!(assembly["name"], "r");
        assert_eq!(assembly["size_mm"].is_array(), has_shape);
    }
}

#[test]
fn a_search_stops_at_its_deadline() {
    let (_scratch, server) = with_proe(&["--query-seconds", "0"]);
    server.post("search", json!({ "text": "wand" })).is_refused(503, "time");
}

#[test]
fn other_sites_are_refused() {
    let scratch = Scratch::new();
    let server = Server::start(&scratch, &[]);
    let status = |headers: &str| server.send("GET /api/status", headers, b"");
    status("Host: site.invalid\r\n").is_refused(403, "name");
    status("Origin: http://site.invalid\r\n").is_refused(403, "other sites");
    status("Origin: null\r\n").is_refused(403, "other sites");
    let own = status(&format!("Origin: http://{}\r\n", server.host));
    assert!(own.status == 200 && own.head.contains("default-src 'self'"));
}

#[test]
fn a_token_is_taken_from_the_address_a_cookie_or_a_header() {
    let scratch = Scratch::new();
    let mut command = scratch.command(&["serve", "--port", "0"]);
    let server = Server::of(command.env("CADSIFT_TOKEN", "sesame"));
    server.get("status").is_refused(401, "token");
    server.get("status?token=sesam").is_refused(401, "token");
    let head = server.get("status?token=sesame").head;
    let cookie = head.split_once("set-cookie: ").unwrap().1.split(';').next();
    let cookie = format!("Cookie: other=1; {}\r\n", cookie.unwrap());
    for header in [&cookie, "Authorization: Bearer sesame\r\n"] {
        assert_eq!(server.send("GET /api/status", header, b"").status, 200);
    }
}

#[test]
fn answers_have_the_keys_that_the_description_promises() {
    let (_scratch, server) = with_proe(&[]);
    let description = server.get("openapi.json").json();
    let wand = server.post("search", json!({ "text": "wand" })).json();
    let answer = |route: &str| match route {
        "search" => wand.clone(),
        "completions" => server.get("completions?text=wa").json(),
        "diff" => {
            let path = wand["results"][0]["path"].as_str().unwrap();
            server.get(&format!("diff?a={0}&b={0}", escaped(path))).json()
        }
        "query/read" => server.post(route, json!({ "toml": "" })).json(),
        "query/write" => server.post(route, json!({ "query": {} })).json(),
        "analysers" => {
            let choice = json!({ "name": "looks", "in_use": false });
            server.post(route, choice).json()
        }
        "uploads" => {
            server.upload(&[("a.sig", content("proe/wand.sig"))]).json()
        }
        _ => {
            let path = wand["results"][0]["path"].as_str().unwrap();
            server.about(&format!("{route}?"), path).json()
        }
    };
    for (route, methods) in description["paths"].as_object().unwrap() {
        let operation = methods.get("get").unwrap_or(&methods["post"]);
        let content = &operation["responses"]["200"]["content"];
        if let Some(json) = content.get("application/json") {
            conforms(
                &answer(&route["/api/".len()..]),
                &json["schema"],
                &description,
            );
        }
    }
}

fn conforms(value: &Value, schema: &Value, description: &Value) {
    let named =
        schema["$ref"].as_str().and_then(|r| description.pointer(&r[1..]));
    let schema = named.unwrap_or(schema);
    for item in value.as_array().into_iter().flatten() {
        conforms(item, &schema["items"], description);
    }
    let Some(table) = value.as_object() else { return };
    for key in schema["required"].as_array().into_iter().flatten() {
        assert!(
            table.contains_key(key.as_str().unwrap()),
            "no {key}: {value}"
        );
    }
    for (key, inner) in table {
        conforms(inner, &schema["properties"][key], description);
    }
}
