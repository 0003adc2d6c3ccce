//! Any bytes as a script. Under `cfg(fuzzing)` the built-ins that touch files do not exist.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(text) = hypexp::decode(bytes) {
        hypexp_fuzz::run(hypexp::LibraryLocation::Off, &[&text]);
    }
});
