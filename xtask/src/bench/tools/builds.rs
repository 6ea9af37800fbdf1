//! Debug builds of a user's crate, with Cargo's default profile.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

use super::{Bench, Result, cargo, output, verdict};

const OURS: [&str; 4] = [
    "diameter-dictionaries",
    "diameter-dict",
    "diameter-derive",
    "diameter-runtime",
];

const MANIFEST: &str = r#"
[workspace]

[package]
name = "user"
edition = "2024"

# As for crates from a registry. Ours are here by path, which Cargo would build incrementally.
[profile.dev.package."*"]
incremental = false
"#;

const MAIN: &str = r#"
use runtime::Command;

fn main() {
    let ccr = gx::Ccr::decode(&std::fs::read("ccr.bin").unwrap()).unwrap();
    println!("{ccr:?} {:?}", ccr.to_bytes());
}
"#;

struct Case {
    name: &'static str,
    /// The feature of `diameter-apps`. Without one, a build script compiles `gx`.
    feature: Option<&'static str>,
    target_seconds: f64,
}

const CASES: [Case; 3] = [
    Case {
        name: "`diameter-apps` with `gx`",
        feature: Some("gx"),
        target_seconds: 30.0,
    },
    Case {
        name: "`diameter-apps` with `all`",
        feature: Some("all"),
        target_seconds: 180.0,
    },
    Case {
        name: "`gx` in its own build script",
        feature: None,
        target_seconds: 30.0,
    },
];

pub(super) fn run(bench: &Bench) -> Result<()> {
    let user = User {
        bench,
        folder: bench.scratch.join("user"),
    };
    user.build_third_parties()?;
    println!(
        "| a crate that uses | clean build | CPU time | target | after a change to its code | regenerated |"
    );
    println!("|---|--:|--:|---|--:|---|");
    for case in CASES {
        user.write(case.feature)?;
        let clean = bench.measure(&user.cargo("build"), &[0])?;

        let before = user.generated()?;
        let main = user.folder.join("src/main.rs");
        fs::write(
            &main,
            fs::read_to_string(&main)?.replace("ccr.bin", "other.bin"),
        )?;
        let again = bench.measure(&user.cargo("build"), &[0])?;
        let regenerated = if user.generated()? == before {
            "nothing"
        } else {
            "**the dictionary**"
        };

        let target = format!("under {} s", case.target_seconds);
        println!(
            "| {} | {:.1} s | {:.1} s | {} | {:.1} s | {regenerated} |",
            case.name,
            clean.seconds,
            clean.cpu_seconds,
            verdict(&target, clean.seconds < case.target_seconds),
            again.seconds,
        );
        user.clean(case.feature.is_some())?;
    }
    println!();
    Ok(())
}

/// A crate outside the workspace.
struct User<'a> {
    bench: &'a Bench,
    folder: PathBuf,
}

impl User<'_> {
    fn build_third_parties(&self) -> Result<()> {
        // The least that needs them all.
        self.write(Some("drmp"))?;
        fs::write(self.folder.join("src/main.rs"), "fn main() {}")?;
        output(&mut self.cargo("build"))?;
        self.clean(true)
    }

    fn write(&self, feature: Option<&str>) -> Result<()> {
        let path = |name| self.bench.workspace.join(name);
        let (dependencies, prelude) = match feature {
            Some(feature) => (
                format!(
                    "diameter-apps = {{ path = {:?}, features = [{feature:?}] }}",
                    path("diameter-apps")
                ),
                "use diameter_apps::{self as runtime, gx};",
            ),
            None => (
                format!(
                    "diameter-runtime = {{ path = {:?} }}\n[build-dependencies]\ndiameter-dict = {{ path = {:?} }}",
                    path("diameter-runtime"),
                    path("diameter-dict"),
                ),
                "use diameter_runtime as runtime;\nruntime::include_dictionary!(gx);",
            ),
        };
        if self.folder.exists() {
            fs::remove_dir_all(&self.folder)?;
        }
        fs::create_dir_all(self.folder.join("src"))?;
        fs::copy(path("Cargo.lock"), self.folder.join("Cargo.lock"))?;
        fs::write(
            self.folder.join("Cargo.toml"),
            format!("{MANIFEST}\n[dependencies]\n{dependencies}\n"),
        )?;
        fs::write(self.folder.join("src/main.rs"), [prelude, MAIN].concat())?;
        if feature.is_none() {
            fs::write(
                self.folder.join("build.rs"),
                r#"fn main() { diameter_dict::compile("gx") }"#,
            )?;
        }
        Ok(())
    }

    /// Removes all that was built but the third-party crates.
    fn clean(&self, has_apps: bool) -> Result<()> {
        let packages = OURS
            .into_iter()
            .chain(["user"])
            .chain(has_apps.then_some("diameter-apps"));
        output(
            self.cargo("clean")
                .args(packages.flat_map(|name| ["--package", name])),
        )?;
        let incremental = self.target().join("debug/incremental");
        if incremental.exists() {
            fs::remove_dir_all(incremental)?;
        }
        Ok(())
    }

    /// When the generator last wrote its file.
    fn generated(&self) -> Result<SystemTime> {
        let scripts = fs::read_dir(self.target().join("debug/build"))?.flatten();
        let files = scripts
            .flat_map(|script| ["out/apps.rs", "out/gx.rs"].map(|file| script.path().join(file)));
        let modified = |file: &Path| file.metadata().ok()?.modified().ok();
        let latest = files.filter_map(|file| modified(&file)).max();
        Ok(latest.ok_or("error: the build generated no file")?)
    }

    fn cargo(&self, task: &str) -> Command {
        let mut cargo = cargo();
        cargo.args([task, "--quiet", "--config=build.jobs=2"]);
        cargo
            .arg("--manifest-path")
            .arg(self.folder.join("Cargo.toml"));
        cargo.arg("--target-dir").arg(self.target());
        cargo
    }

    fn target(&self) -> PathBuf {
        self.bench.scratch.join("target")
    }
}
