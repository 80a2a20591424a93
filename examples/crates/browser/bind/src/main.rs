//! Writes the JavaScript through which Node.js calls a module: `bind MODULE FOLDER`.

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [module, folder] = &arguments[..] else { return Err("usage: bind MODULE FOLDER".into()) };
    Ok(Bindgen::new().input_path(module).nodejs(true)?.generate(folder)?)
}
