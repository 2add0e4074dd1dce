#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| qc_fuzz::read_and_run("fuzz.moon", bytes));
