//! What must hold for any input.

use bdip_model::Model;
use bdip_model::files::{Format, Limits, Reader};

/// Reads `bytes`, which must not panic. A model that comes out must survive both formats unchanged.
pub fn check(bytes: &[u8]) {
    check_with(bytes, false);
    check_with(bytes, true);
}

fn check_with(bytes: &[u8], relax: bool) {
    let limits = Limits::new().file_bytes(1 << 20);
    let file = match Reader::new().relax(relax).limits(limits).read_from(bytes) {
        Ok(file) => file,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    let problem = file.model.lower().expect("a model that was read has no fault");
    for format in [Format::Mps, Format::Lp] {
        let mut text = Vec::new();
        file.write_to(&mut text, format).expect("a model that was read can be written");
        let again = Reader::new().read_from(text.as_slice()).expect("a written file can be read");
        assert_eq!(again.model.lower().as_ref().ok(), Some(&problem));
        assert_eq!(names(&again.model), names(&file.model));
    }
}

fn names(model: &Model) -> Vec<Option<String>> {
    let variables = model.variables().map(|variable| model.name(variable));
    variables.chain(model.constraints().map(|constraint| model.name(constraint))).collect()
}

/// Reads `bytes` as a start, which must not panic. Each variable gets at most one value, and a finite one.
pub fn check_start(bytes: &[u8]) {
    let mut model = Model::new();
    for name in ["x", "x", "a b", "#c", "\"d\""] {
        model.integer(name, ..);
    }
    match Reader::new().limits(Limits::new().file_bytes(1 << 20)).read_start_from(bytes, &model) {
        Ok(start) => {
            let mut seen = std::collections::HashSet::new();
            assert!(start.values.iter().all(|&(variable, value)| seen.insert(variable) && value.is_finite()));
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
}
