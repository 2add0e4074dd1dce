//! Lists the files in `grammar/dialects/` with their headers, for `src/lang/dialect/shipped.rs`.

use std::collections::BTreeMap;
use std::error::Error;
use std::fs;
use std::path::Path;

/// The words after each keyword of a file's header.
type Header = BTreeMap<String, String>;

const KEYWORDS: &[&str] = &[
    "aliases",
    "course",
    "term",
    "extensions",
    "target",
    "extends",
    "family",
    "partial",
];

/// What a file takes from the one that it extends, unless it says otherwise.
const INHERITED: &[&str] = &["course", "extensions", "target", "family"];

pub fn list(out: &Path) -> Result<(), Box<dyn Error>> {
    let mut headers = BTreeMap::new();
    for entry in fs::read_dir("grammar/dialects")? {
        let path = entry?.path();
        let name = path
            .file_name()
            .and_then(|name| name.to_str()?.strip_suffix(".dialect"));
        if let Some(name) = name {
            headers.insert(name.to_owned(), header(&fs::read_to_string(&path)?));
        }
    }
    let mut files = Vec::new();
    let mut dialects = Vec::new();
    let mut families = BTreeMap::new();
    for (index, name) in headers.keys().enumerate() {
        let field = |keyword| field(&headers, name, keyword);
        let (course, term, family) = (field("course"), field("term"), field("family"));
        let path = format!("/grammar/dialects/{name}.dialect");
        files.push(format!(
            "Shipped {{ name: {name:?}, course: {course:?}, term: {term:?}, family: {family:?}, \
             text: include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?})), loaded: OnceLock::new() }}"
        ));
        if headers[name].contains_key("partial") {
            continue;
        }
        let target = match field("target") {
            "moon" => "Moon",
            "quads" => "Quads",
            _ => "Asm",
        };
        let definition = |names: &str| {
            let names: Vec<&str> = names.split_whitespace().collect();
            let extensions: Vec<&str> = field("extensions").split_whitespace().collect();
            format!(
                "Definition {{ names: &{names:?}, extensions: &{extensions:?}, target: Stage::{target}, \
                 reader: Reader::Shipped(&FILES[{index}]) }}"
            )
        };
        dialects.push(definition(&format!("{name} {}", field("aliases"))));
        if !family.is_empty() {
            families.insert(family, definition(family));
        }
    }
    let families: Vec<String> = families.into_values().collect();
    let text = array("FILES", "Shipped", &files)
        + &array("DIALECTS", "Definition", &dialects)
        + &array("FAMILIES", "Definition", &families);
    Ok(fs::write(out.join("dialects.rs"), text)?)
}

fn header(text: &str) -> Header {
    let mut header = Header::new();
    for line in text.lines().map(str::trim) {
        let (keyword, rest) = line.split_once(' ').unwrap_or((line, ""));
        if ["tokens", "grammar"].contains(&keyword) {
            break;
        }
        if KEYWORDS.contains(&keyword) {
            header.insert(keyword.to_owned(), rest.trim().trim_matches('"').to_owned());
        }
    }
    header
}

fn field<'a>(headers: &'a BTreeMap<String, Header>, name: &str, keyword: &str) -> &'a str {
    let Some(header) = headers.get(name) else {
        return "";
    };
    match (header.get(keyword), header.get("extends")) {
        (Some(value), _) => value,
        (None, Some(base)) if INHERITED.contains(&keyword) => field(headers, base, keyword),
        _ => "",
    }
}

fn array(name: &str, element: &str, items: &[String]) -> String {
    format!(
        "static {name}: [{element}; {}] = [\n{}\n];\n",
        items.len(),
        items.join(",\n")
    )
}
