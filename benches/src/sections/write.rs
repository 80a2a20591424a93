//! The generated models as files, for a profiler or for another solver.

use std::path::Path;

use bdip::Model;

use crate::Result;
use crate::models::{fit, inline, planning, transport};

pub fn run(folder: &Path) -> Result {
    std::fs::create_dir_all(folder)?;
    let write = |name: String, model: &Model| -> Result {
        let path = folder.join(name).with_extension("mps");
        model.write_file(&path)?;
        println!("{}", path.display());
        Ok(())
    };
    for n in transport::SMALL_SIZES.into_iter().chain([transport::LARGE_SIZE]) {
        write(format!("transport-{n}"), transport::Transport::new(&transport::Data::new(n)).model())?;
    }
    for density in fit::DENSITIES {
        let data = fit::Data::new(density);
        write(format!("fit-{density}-ranged"), fit::Ranged::new(&data).model())?;
        write(format!("fit-{density}-twice"), fit::Twice::new(&data).model())?;
    }
    for variables in planning::SIZES {
        write(
            format!("planning-{variables}"),
            planning::Planning::new(&planning::Data::new(variables)).model(),
        )?;
    }
    for (name, build) in inline::ALL {
        for seed in 0..inline::SEEDS {
            let kind = name.split(' ').next().unwrap_or(name);
            write(format!("{kind}-{seed}"), &build(&mut fastrand::Rng::with_seed(seed)))?;
        }
    }
    Ok(())
}
