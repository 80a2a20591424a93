//! From a stream to its unpacked bytes, within the limits.

use std::io::{self, Read};

use super::error::{FileError, FileErrorKind};
use super::excerpt::count_lines;
use super::limits::{Limits, in_units};

const CHUNK_BYTES: usize = 64 << 10;

const GZIP_MAGIC: &[u8] = b"\x1f\x8b";

/// Other containers, known only so that the refusal can name them.
const FOREIGN_MAGIC: [(&[u8], &str); 5] = [
    (b"PK\x03\x04", "a zip archive or a spreadsheet"),
    (b"BZh", "packed with bzip2"),
    (b"\xfd7zXZ", "packed with xz"),
    (b"\x28\xb5\x2f\xfd", "packed with zstd"),
    (b"7z\xbc\xaf", "a 7z archive"),
];

/// Reads `source` to its end. `size` is its length, if that is known beforehand.
pub(super) fn load(source: &mut dyn Read, size: Option<u64>, limits: &Limits) -> Result<Vec<u8>, FileError> {
    let unreadable = |error| FileError::io("read the file", error);
    let mut head = Vec::new();
    source.take(8).read_to_end(&mut head).map_err(unreadable)?;
    if let Some((_, what)) = FOREIGN_MAGIC.iter().find(|(magic, _)| head.starts_with(magic)) {
        let cause = format!("the file is {what}: bdip reads plain and gzipped text");
        return Err(FileError::new(FileErrorKind::Unsupported, cause));
    }
    if size.is_some_and(|size| size > limits.file_bytes) {
        return Err(too_large(limits));
    }

    let mut bytes = Vec::new();
    reserve_exact(&mut bytes, size.unwrap_or(0))?;
    let packed = head.starts_with(GZIP_MAGIC);
    let mut limits_of_stream = *limits;
    if packed {
        limits_of_stream.line_bytes = u64::MAX;
    }
    let mut whole = head.as_slice().chain(source);
    drain(&mut whole, &limits_of_stream, unreadable, |chunk| append(&mut bytes, chunk))?;
    if packed { unpack(&bytes, limits) } else { Ok(bytes) }
}

#[cfg(feature = "gzip")]
fn unpack(packed: &[u8], limits: &Limits) -> Result<Vec<u8>, FileError> {
    /// A file that unpacks to more is measured before it is stored, so that a small file cannot
    /// take gigabytes of memory on its way to a refusal.
    const UNMEASURED_BYTES: usize = 64 << 20;

    let damaged = |error: io::Error| {
        let cause = match error.kind() {
            io::ErrorKind::UnexpectedEof => "the gzip data is cut short".to_owned(),
            _ => format!("the gzip data is damaged: {error}"),
        };
        FileError::new(FileErrorKind::Malformed, cause)
    };
    let decoder = || Members(flate2::bufread::GzDecoder::new(packed));

    let mut kept = Some(Vec::new());
    let size = drain(&mut decoder(), limits, damaged, |chunk| {
        kept.take_if(|bytes| bytes.len() + chunk.len() > UNMEASURED_BYTES);
        kept.as_mut().map_or(Ok(()), |bytes| append(bytes, chunk))
    })?;
    if let Some(bytes) = kept {
        return Ok(bytes);
    }
    let mut bytes = Vec::new();
    reserve_exact(&mut bytes, size)?;
    drain(&mut decoder(), limits, damaged, |chunk| append(&mut bytes, chunk))?;
    Ok(bytes)
}

/// Unpacks one gzip member after another. Tapes and some archivers leave zeros after the last.
#[cfg(feature = "gzip")]
struct Members<'a>(flate2::bufread::GzDecoder<&'a [u8]>);

#[cfg(feature = "gzip")]
impl Read for Members<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let (count, rest) = (self.0.read(buffer)?, *self.0.get_ref());
            if count > 0 || buffer.is_empty() || rest.iter().all(|&byte| byte == 0) {
                return Ok(count);
            }
            self.0 = flate2::bufread::GzDecoder::new(rest);
        }
    }
}

#[cfg(not(feature = "gzip"))]
fn unpack(_: &[u8], _: &Limits) -> Result<Vec<u8>, FileError> {
    let cause = "the file is gzipped: reading it needs bdip's feature `gzip`";
    Err(FileError::new(FileErrorKind::Unsupported, cause))
}

/// Hands `source` to `store` chunk by chunk while it keeps to the limits, and returns its size.
fn drain(
    source: &mut dyn Read,
    limits: &Limits,
    failed: impl Fn(io::Error) -> FileError,
    mut store: impl FnMut(&[u8]) -> Result<(), FileError>,
) -> Result<u64, FileError> {
    let is_line_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
    // A line that lies within one chunk is then never too long.
    let longest = usize::try_from(limits.line_bytes).unwrap_or(usize::MAX);
    let mut buffer = vec![0; longest.clamp(1, CHUNK_BYTES)];
    let (mut size, mut open_line, mut line) = (0, 0, 1);
    loop {
        let chunk = match source.read(&mut buffer) {
            Ok(0) => return Ok(size),
            Ok(count) => &buffer[..count],
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            Err(error) => return Err(failed(error)),
        };
        size += chunk.len() as u64;
        if size > limits.file_bytes {
            return Err(too_large(limits));
        }
        let first_end = chunk.iter().position(is_line_end);
        open_line += first_end.unwrap_or(chunk.len()) as u64;
        if open_line > limits.line_bytes {
            let limit = in_units(limits.line_bytes);
            let cause = format!("line {line} is longer than the limit of {limit}");
            return Err(FileError::new(FileErrorKind::TooLarge, cause));
        }
        if first_end.is_some() {
            open_line = chunk.iter().rev().position(is_line_end).unwrap_or(0) as u64;
        }
        line += count_lines(chunk);
        store(chunk)?;
    }
}

fn too_large(limits: &Limits) -> FileError {
    let limit = in_units(limits.file_bytes);
    let cause = format!("the file, unpacked, is larger than the limit of {limit}");
    FileError::new(FileErrorKind::TooLarge, cause)
}

fn reserve_exact(bytes: &mut Vec<u8>, size: u64) -> Result<(), FileError> {
    let size = usize::try_from(size).unwrap_or(usize::MAX);
    bytes.try_reserve_exact(size).map_err(FileError::out_of_memory)
}

fn append(bytes: &mut Vec<u8>, chunk: &[u8]) -> Result<(), FileError> {
    bytes.try_reserve(chunk.len()).map_err(FileError::out_of_memory)?;
    bytes.extend_from_slice(chunk);
    Ok(())
}
