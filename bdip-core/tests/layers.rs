//! Outside its tests, each folder of the core uses only folders of lower layers.

use std::fs;
use std::path::{Path, PathBuf};

/// From the bottom up. Folders of one layer do not use each other.
const LAYERS: [&[&str]; 10] = [
    &["linalg"],
    &["problem"],
    &["check"],
    &["screening"],
    &["presolve", "interior", "simplex"],
    &["crossover", "refinement"],
    &["search", "exact"],
    &["solve"],
    &["analysis"],
    &["internals"],
];

fn layer(folder: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&folder))
}

/// The words, `::` and single marks of `source`, without comments, strings and characters.
fn tokens(source: &str) -> Vec<&str> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let (mut tokens, mut rest) = (Vec::new(), source.trim_start());
    while let Some(first) = rest.chars().next() {
        let through =
            |from: usize, end: &str| rest[from..].find(end).map_or(rest.len(), |k| from + k + end.len());
        let (length, is_token) = match first {
            '/' if rest.starts_with("//") => (through(2, "\n"), false),
            '/' if rest.starts_with("/*") => (through(2, "*/"), false),
            'r' if rest.starts_with("r#\"") => (through(3, "\"#"), false),
            '"' => {
                let mut end = through(1, "\"");
                while (end - 1 - rest[..end - 1].trim_end_matches('\\').len()) % 2 == 1 {
                    end = through(end, "\"");
                }
                (end, false)
            }
            '\'' if rest.starts_with("'\\") => (through(3, "'"), false),
            '\'' if rest.chars().nth(2) == Some('\'') => (through(1, "'"), false),
            ':' if rest.starts_with("::") => (2, true),
            _ if is_word(first) => (rest.find(|c| !is_word(c)).unwrap_or(rest.len()), true),
            _ => (first.len_utf8(), true),
        };
        tokens.extend(is_token.then_some(&rest[..length]));
        rest = rest[length..].trim_start();
    }
    tokens
}

/// The tokens outside brackets, up to the end of the enclosing bracket, with their places. A bracket
/// is represented by its closing mark.
fn outermost<'a>(tokens: &[&'a str]) -> Vec<(usize, &'a str)> {
    let (mut found, mut depth) = (Vec::new(), 0);
    for (place, &token) in tokens.iter().enumerate() {
        match token {
            "{" | "(" | "[" => depth += 1,
            "}" | ")" | "]" if depth == 0 => break,
            "}" | ")" | "]" => depth -= 1,
            _ => {}
        }
        found.extend((depth == 0).then_some((place, token)));
    }
    found
}

/// The first segment of a path, or of each path in a group.
fn heads<'a>(path: &[&'a str]) -> Vec<&'a str> {
    let ["{", group @ ..] = path else { return vec![path[0]] };
    let group: Vec<_> = outermost(group).into_iter().map(|(_, token)| token).collect();
    group.split(|&token| token == ",").filter_map(|path| path.first().copied()).collect()
}

/// The names that the code outside tests takes from the crate's root, in a module `depth` levels below it.
fn root_names(source: &str, depth: usize) -> Vec<&str> {
    let tokens = tokens(source);
    let (mut names, mut rest) = (Vec::new(), &tokens[..]);
    while !rest.is_empty() {
        let supers = rest.chunks(2).take_while(|pair| *pair == ["super", "::"]).count();
        match rest {
            ["#", "[", "cfg", "(", "test", ..] | ["#", "[", "cfg", "(", "all", "(", "test", ..] => {
                let item = outermost(rest);
                let end = item.iter().find(|(_, token)| matches!(*token, ";" | "}")).or(item.last());
                rest = &rest[end.unwrap().0..];
            }
            ["crate", "::", path @ ..] => names.extend(heads(path)),
            _ if supers == depth => names.extend(heads(&rest[2 * supers..])),
            _ => {}
        }
        rest = &rest[1..];
    }
    names
}

/// The folder that a name at the root comes from, given the source of `lib.rs`. A name that it does not
/// spell out comes from its glob.
fn origin<'a>(name: &'a str, root: &'a str) -> &'a str {
    if layer(name).is_some() {
        return name;
    }
    let tokens = tokens(root);
    let exporter = |name: &str| {
        tokens.split(|&token| token == ";").find_map(|item| {
            let path = &item[item.iter().position(|&token| token == "use")? + 1..];
            path.contains(&name).then(|| path[0])
        })
    };
    exporter(name).or_else(|| exporter("*")).unwrap_or_else(|| panic!("lib.rs does not export `{name}`"))
}

/// The files under `path` that are not tests.
fn sources(path: &Path) -> Vec<PathBuf> {
    if path.file_stem().is_some_and(|stem| stem == "tests") {
        Vec::new()
    } else if path.is_dir() {
        fs::read_dir(path).unwrap().flat_map(|entry| sources(&entry.unwrap().path())).collect()
    } else {
        Vec::from_iter(path.extension().is_some_and(|ending| ending == "rs").then(|| path.to_owned()))
    }
}

#[test]
fn imports_go_downward() {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let root = fs::read_to_string(src.join("lib.rs")).unwrap();
    let (mut faults, mut imports) = (Vec::new(), 0);
    for file in sources(&src).iter().filter(|&file| *file != src.join("lib.rs")) {
        let path = file.strip_prefix(&src).unwrap();
        let folder = path.iter().next().unwrap().to_str().unwrap().trim_end_matches(".rs");
        let own = layer(folder).unwrap_or_else(|| panic!("`{folder}` is in no layer"));
        let depth = path.iter().count() - usize::from(path.ends_with("mod.rs"));
        for name in root_names(&fs::read_to_string(file).unwrap(), depth) {
            let used = origin(name, &root);
            imports += 1;
            if used != folder && layer(used).is_none_or(|layer| layer >= own) {
                faults.push(format!("{} uses `{name}`, from {used}", path.display()));
            }
        }
    }
    assert!(imports > 0, "no import was found");
    assert!(faults.is_empty(), "imports that do not go downward:\n{}", faults.join("\n"));
}

#[test]
fn every_form_of_import_is_seen_and_nothing_else() {
    let source = r#"
        //! See [`crate::comment`].
        use crate::{Status, check::{self, ray}, solve};
        use super::sibling;
        #[cfg(test)]
        mod tests { use crate::test_only; fn f() { ['}', '"']; } }
        #[cfg(all(test, feature = "x"))]
        use crate::test_only;
        pub(crate) fn f<'a>() { g("\" crate::string \\"); super::super::simplex::run(crate::Ranges); }
    "#;
    assert_eq!(root_names(source, 2), ["Status", "check", "solve", "simplex", "Ranges"]);
    let root = "mod linalg; pub use analysis::*; pub use problem::{Options, Status};";
    assert_eq!(
        ["check", "Status", "Ranges"].map(|name| origin(name, root)),
        ["check", "problem", "analysis"]
    );
}
