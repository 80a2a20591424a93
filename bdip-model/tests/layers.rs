//! `files` and `plot` use the modelling layer, and it does not use them.

use std::fs;
use std::path::{Path, PathBuf};

const UPPER_LAYERS: [&str; 2] = ["files", "plot"];

fn sources(path: &Path) -> Vec<PathBuf> {
    if path.is_dir() {
        fs::read_dir(path).unwrap().flat_map(|entry| sources(&entry.unwrap().path())).collect()
    } else {
        vec![path.to_owned()]
    }
}

/// Whether a line of code has an upper layer in a path. Comments may link to anything.
fn uses_upper_layer(line: &str) -> bool {
    let code = line.split("//").next().unwrap_or_default();
    let is_import = code.split_whitespace().any(|word| word == "use");
    code.split(|c: char| !(c.is_alphanumeric() || c == '_' || c == ':'))
        .filter(|path| is_import || path.contains("::"))
        .any(|path| path.split("::").any(|segment| UPPER_LAYERS.contains(&segment)))
}

#[test]
fn the_modelling_layer_uses_neither_files_nor_plot() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (upper, lower): (Vec<_>, Vec<_>) = sources(&root)
        .into_iter()
        .filter(|path| path.extension().is_some_and(|extension| extension == "rs"))
        .partition(|path| UPPER_LAYERS.iter().any(|layer| path.starts_with(root.join(layer))));
    assert!(!upper.is_empty() && !lower.is_empty(), "the layers have moved");

    let mut uses = Vec::new();
    for path in lower {
        let text = fs::read_to_string(&path).unwrap();
        let lines = (1..).zip(text.lines()).filter(|(_, line)| uses_upper_layer(line));
        uses.extend(lines.map(|(number, line)| format!("{}:{number}: {line}", path.display())));
    }
    assert!(uses.is_empty(), "the modelling layer uses a layer above it:\n{}", uses.join("\n"));
}
