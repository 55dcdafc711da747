//! Any bytes give a diagnostic that renders, or a problem whose text reads back unchanged.

#![no_main]

use wpcert::display::canonical;
use wpcert::parse::{Options, decode, problem};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = Options::default();
    match decode(bytes).and_then(|source| problem(&source, &options)) {
        Err(diagnostic) => assert!(diagnostic.render("input").contains(&diagnostic.message)),
        Ok(parsed) => {
            let text = canonical(&parsed);
            match problem(&text, &options) {
                Ok(again) => assert_eq!(canonical(&again), text),
                // Written out, constants and random assignments may pass a limit.
                Err(diagnostic) => assert!(diagnostic.message.contains("limit"), "{diagnostic}"),
            }
        }
    }
});
