//! Ctrl-C: the first one ends the solve in good order, and any other ends the program.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::console;

/// What shells report for a program that SIGINT has ended.
const INTERRUPTED: i32 = 130;

/// While this lives, Ctrl-C sets its flag.
pub struct Interrupt {
    flag: Arc<AtomicBool>,
    /// A handler cannot be taken back. Once this is set, it ends the program.
    is_final: Arc<AtomicBool>,
}

impl Interrupt {
    pub fn catch() -> Self {
        let this = Self { flag: Arc::default(), is_final: Arc::default() };
        let (flag, is_final) = (this.flag(), Arc::clone(&this.is_final));
        let installed = ctrlc::set_handler(move || {
            if is_final.swap(true, Ordering::Relaxed) {
                // Shells start a fresh line only for a program that the signal itself ends.
                if io::stderr().is_terminal() {
                    _ = writeln!(io::stderr());
                }
                bdip::files::exit_without_litter(INTERRUPTED);
            }
            flag.store(true, Ordering::Relaxed);
        });
        if let Err(error) = installed {
            console::warning(&format_args!("Ctrl-C will not print the best point so far: {error}"));
        }
        this
    }

    pub fn flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.flag)
    }
}

impl Drop for Interrupt {
    fn drop(&mut self) {
        self.is_final.store(true, Ordering::Relaxed);
    }
}
