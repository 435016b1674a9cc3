//! The `.dot` file: the mating graph. It only looks like Graphviz, for each
//! node's data stands in a comment, and the comment may wrap.

use std::collections::{BTreeMap, HashMap, VecDeque};

use cadsift_sdk::signature::{
    Category, Mate, MateType, MateTypes, Occurrence, Part, Signature, Warning,
};
use cadsift_sdk::{Result, text};

use crate::words::{self, Word, error_on, join, join_path};

/// `LABEL ; // path category type`
struct Node<'a> {
    label: &'a str,
    line: usize,
    comment: Vec<Word<'a>>,
}

/// `LABEL -- LABEL [label= type ];`
struct Edge {
    line: usize,
    text: String,
}

pub(crate) fn read(text: &str, signature: &mut Signature) -> Vec<Warning> {
    let mut warnings = Vec::new();
    let (nodes, edges) = statements(text, &mut warnings);
    let occurrences = place_nodes(&nodes, signature, &mut warnings);
    let mut mates: BTreeMap<(u32, u32), MateTypes> = BTreeMap::new();
    for edge in edges {
        match read_edge(&edge, &occurrences, &mut warnings) {
            Ok((pair, types)) => *mates.entry(pair).or_default() |= types,
            Err(error) => warnings.push(error.into()),
        }
    }
    signature.mates = (mates.into_iter())
        .map(|((a, b), types)| Mate::new(a, b, types))
        .collect();
    warnings
}

fn statements<'a>(
    text: &'a str,
    warnings: &mut Vec<Warning>,
) -> (Vec<Node<'a>>, Vec<Edge>) {
    let (mut nodes, mut edges) = (Vec::<Node<'_>>::new(), Vec::<Edge>::new());
    let (mut node_is_open, mut closed) = (false, false);
    for (line, content) in words::lines(text) {
        let (code, comment) =
            content.split_once("//").unwrap_or((content, ""));
        let code = code.trim();
        let open_edge = edges.last_mut().filter(|edge| is_unfinished(edge));
        if code.is_empty() || code.starts_with('#') {
            continue;
        } else if code == "}" {
            closed = true;
        } else if let Some(edge) = open_edge.filter(|_| !code.contains("--")) {
            edge.text = format!("{} {code}", edge.text);
        } else if code.contains("--") && !code.contains('\\') {
            edges.push(Edge { line, text: code.to_owned() });
            node_is_open = false;
        } else if let Some(label) = code.strip_suffix(';') {
            let comment = words::words(line, comment).collect();
            nodes.push(Node { label: unquote(label), line, comment });
            node_is_open = true;
        } else if let Some(node) = nodes.last_mut().filter(|_| node_is_open) {
            node.comment.extend(words::words(line, content));
        } else if !code.ends_with('{') && !text::fold(code).contains("graph") {
            let message = format!("`{code}` is neither a node nor an edge");
            warnings.push(error_on(line, message).into());
        }
    }
    if !closed {
        let message = "the graph has no closing `}`, so mates may be missing";
        warnings.push(Warning::new(message));
    }
    (nodes, edges)
}

fn is_unfinished(edge: &Edge) -> bool {
    !edge.text.ends_with([';', ']'])
}

fn unquote(label: &str) -> &str {
    label.trim().trim_matches('"')
}

impl Node<'_> {
    /// What the comment says of the node's part.
    fn part(&self) -> Part {
        let category_at = |n: usize| Category::from_name(self.comment[n].text);
        let path_end = (self.comment.iter().rposition(Word::names_a_model))
            .map(|last| last + 1)
            .or((0..self.comment.len()).rfind(|&n| category_at(n).is_some()));
        let (path, rest) =
            self.comment.split_at(path_end.unwrap_or(self.comment.len()));
        let mut part = Part::new(self.label);
        part.file = (!path.is_empty()).then(|| join_path(path));
        if let [category, kind @ ..] = rest {
            part.category = Category::from_name(category.text);
            let typed = part.category == Some(Category::Standard);
            part.kind = (typed && !kind.is_empty())
                .then(|| Part::normal_kind(&join(kind)));
        }
        part
    }
}

/// Finds each node's record in the `.sig`, by name or else by file, and
/// returns the occurrences by folded label.
fn place_nodes(
    nodes: &[Node<'_>],
    signature: &mut Signature,
    warnings: &mut Vec<Warning>,
) -> HashMap<String, u32> {
    let described: Vec<Part> = nodes.iter().map(Node::part).collect();
    let mut placed = vec![None; nodes.len()];
    let mut taken = vec![false; signature.occurrences.len()];
    for identity in IDENTITIES {
        let mut free: HashMap<String, VecDeque<u32>> = HashMap::new();
        for (index, occurrence) in (0..).zip(&signature.occurrences) {
            if !taken[index as usize] {
                let key = identity(signature.part_of(occurrence));
                free.entry(key).or_default().push_back(index);
            }
        }
        for (place, part) in placed.iter_mut().zip(&described) {
            if place.is_none() {
                *place =
                    free.get_mut(&identity(part)).and_then(|q| q.pop_front());
                place.inspect(|&index| taken[index as usize] = true);
            }
        }
    }
    let mut occurrences = HashMap::new();
    for ((node, part), place) in nodes.iter().zip(described).zip(placed) {
        let mut warn = |fault: &str| {
            let message = format!("the node `{}` {fault}", node.label);
            warnings.push(error_on(node.line, message).into());
        };
        let index = place.unwrap_or_else(|| {
            let same_file = (signature.parts.iter())
                .position(|other| file_of(other) == file_of(&part))
                .filter(|_| part.file.is_some());
            let index = same_file.map(|n| n as u32).unwrap_or_else(|| {
                warn("has no record in the .sig file");
                signature.add_part(part.clone())
            });
            signature.add_occurrence(Occurrence::new(index))
        });
        if *occurrences.entry(text::fold(node.label)).or_insert(index) != index
        {
            warn("is listed twice; its edges go to the first");
        }
        let occurrence = &mut signature.occurrences[index as usize];
        let recorded = &mut signature.parts[occurrence.part as usize];
        if !recorded.name.eq_ignore_ascii_case(node.label) {
            occurrence.name = Some(node.label.into());
        }
        recorded.category = part.category.or(recorded.category);
        recorded.kind = part.kind.or(recorded.kind.take());
    }
    occurrences
}

/// What makes a node and a record the same part, surest first.
const IDENTITIES: [fn(&Part) -> String; 3] = [
    |part| format!("{} {}", text::fold(&part.name), file_of(part)),
    file_of,
    |part| text::fold(&part.name),
];

fn file_of(part: &Part) -> String {
    text::fold(text::file_name(part.file.as_deref().unwrap_or_default()))
}

fn read_edge(
    edge: &Edge,
    occurrences: &HashMap<String, u32>,
    warnings: &mut Vec<Warning>,
) -> Result<((u32, u32), MateTypes)> {
    let statement = edge.text.trim_end_matches([';', ' ']);
    let (ends, label) = statement.split_once('[').unwrap_or((statement, ""));
    let find = |label: &str| {
        let label = unquote(label);
        occurrences.get(&text::fold(label)).copied().ok_or_else(|| {
            let message =
                format!("`{label}` is no node; its edge is left out");
            error_on(edge.line, message)
        })
    };
    let (a, b) = ends.split_once("--").unwrap_or((ends, ""));
    let (a, b) = (find(a)?, find(b)?);
    if a == b {
        return Err(error_on(edge.line, "a part cannot mate with itself"));
    }
    let word = label.split_once('=').map_or("", |(_, word)| word);
    let word = unquote(word.trim_end_matches(']'));
    // An offset does not change what kind of mate it is.
    let mate =
        MateType::from_name(text::fold(word).trim_end_matches("offset"));
    if mate.is_none() && !word.is_empty() {
        let known = MateType::ALL.iter().map(|mate| mate.name());
        let message = text::unknown("mate type", word, known);
        warnings.push(error_on(edge.line, message).into());
    }
    Ok(((a.min(b), a.max(b)), mate.into_iter().collect()))
}
