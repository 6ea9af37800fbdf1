//! Generates a module for each bundled dictionary whose feature is on.

use std::env;

use diameter_dict::Generator;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(generated)");

    let features = env::var("CARGO_CFG_FEATURE").expect("Cargo lists the features");
    let mut roots = diameter_dictionaries::names()
        .filter(|name| features.split(',').any(|feature| feature == *name))
        .peekable();
    if roots.peek().is_some() {
        // All at once, so that an AVP which they share is one type.
        let generator = roots.fold(Generator::new(), Generator::root);
        generator.modules("apps").compile();
        println!("cargo::rustc-cfg=generated");
    }
}
