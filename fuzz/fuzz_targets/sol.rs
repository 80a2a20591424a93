//! Any bytes, as a solution file.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| bdip_fuzz::check_start(bytes));
