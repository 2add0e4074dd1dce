#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| qc_fuzz::load_and_use(bytes));
