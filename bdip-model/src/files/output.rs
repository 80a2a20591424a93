//! Replaces a file all at once, or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::error::FileError;
use super::format::has_extension;

/// Whether a file is gzipped, as its name tells.
#[derive(Clone, Copy)]
pub(super) enum Packing {
    Plain,
    #[cfg(feature = "gzip")]
    Gzip,
}

impl Packing {
    pub(super) fn of(path: &Path) -> Result<Self, FileError> {
        match has_extension(path, "gz") {
            false => Ok(Self::Plain),
            #[cfg(feature = "gzip")]
            true => Ok(Self::Gzip),
            #[cfg(not(feature = "gzip"))]
            true => {
                let cause = "writing a gzipped file needs bdip's feature `gzip`";
                Err(FileError::new(super::FileErrorKind::Unsupported, cause))
            }
        }
    }

    pub(super) fn write(
        self,
        file: &mut File,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        match self {
            Self::Plain => fill(file),
            #[cfg(feature = "gzip")]
            Self::Gzip => {
                let mut encoder = flate2::write::GzEncoder::new(file, flate2::Compression::default());
                fill(&mut encoder)?;
                encoder.try_finish()
            }
        }
    }
}

/// A longer chain of symbolic links is a loop, which opening the file reports.
const MOST_LINKS: usize = 64;

/// The files that are being written, and have not been renamed into place.
fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the files that are half written, and ends the process. The command calls it on Ctrl-C.
#[doc(hidden)]
pub fn exit_without_litter(code: i32) -> ! {
    let unfinished = unfinished();
    unfinished.iter().for_each(|scratch| _ = fs::remove_file(scratch));
    std::process::exit(code)
}

/// Lets `fill` write the new contents of `path` beside it, and renames them into place.
pub(crate) fn replace(path: &Path, fill: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    // A symbolic link stays, and the file behind it is replaced, or made.
    let behind = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    let target =
        &std::iter::successors(Some(path.to_owned()), behind).take(MOST_LINKS).last().unwrap_or_default();
    // Opening it first respects a file that is protected against writing, which a rename would not.
    let permissions = match OpenOptions::new().write(true).open(path) {
        Ok(mut existing) => match existing.metadata()? {
            metadata if metadata.is_file() => Some(metadata.permissions()),
            // A pipe or a device has no contents to keep.
            _ => return fill(&mut existing),
        },
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };

    let (scratch, mut file) = create_beside(target)?;
    let written = permissions
        .map_or(Ok(()), |permissions| file.set_permissions(permissions))
        .and_then(|()| fill(&mut file))
        .and_then(|()| file.sync_all());
    drop(file);
    let mut unfinished = unfinished();
    unfinished.retain(|other| *other != scratch);
    written.and_then(|()| fs::rename(&scratch, target)).inspect_err(|_| {
        // The first error is the one to report.
        _ = fs::remove_file(&scratch);
    })
}

fn create_beside(target: &Path) -> io::Result<(PathBuf, File)> {
    static SERIAL: AtomicU32 = AtomicU32::new(0);
    let mut unfinished = unfinished();
    loop {
        let serial = SERIAL.fetch_add(1, Ordering::Relaxed);
        let scratch = target.with_file_name(format!(".bdip-{}-{serial}.tmp", std::process::id()));
        match File::create_new(&scratch) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            file => {
                let file = file?;
                unfinished.push(scratch.clone());
                return Ok((scratch, file));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_that_fails_midway_leaves_the_old_file_and_no_other() {
        let folder = std::env::temp_dir().join(format!("bdip-replace-{}", std::process::id()));
        fs::create_dir_all(&folder).unwrap();
        let path = folder.join("model.lp");
        fs::write(&path, "old").unwrap();

        let outcome = replace(&path, |file| {
            file.write_all(b"half of the new")?;
            Err(io::ErrorKind::StorageFull.into())
        });

        assert_eq!(outcome.unwrap_err().kind(), io::ErrorKind::StorageFull);
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
        fs::remove_dir_all(folder).unwrap();
    }
}
