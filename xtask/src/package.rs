//! `cargo xtask package`: packages each crate, and uses the packages as a stranger would.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::process::{Result, cargo, output, succeed};
use crate::workspace::{Package, published};

/// A Device-Watchdog-Request, as a person would type it.
const DWR: &str = r#"{"command": "DWR", "avps": {"Origin-Host": "a.example.net", "Origin-Realm": "example.net"}}"#;

pub(crate) fn run(workspace: &Path) -> Result {
    let workspace = &workspace.canonicalize()?;
    // Outside the checkout, so that no path can lead back into it by chance.
    let scratch = tempfile::tempdir()?;
    let trial = Trial {
        workspace,
        scratch: scratch.path(),
        target: workspace.join("target/package-trial"),
    };
    let packages = published(workspace)?;
    trial.unpack(&packages)?;

    let version = &packages[0].version;
    trial.use_as("packages", &format!("version = {version:?}"))?;
    trial.install()?;
    trial.use_as("git", &format!("git = {:?}", file_url(workspace)))?;
    println!("The packages and the repository serve a crate outside the checkout.");
    Ok(())
}

struct Trial<'a> {
    workspace: &'a Path,
    scratch: &'a Path,
    /// It is kept, and spares the next trial the crates of others.
    target: PathBuf,
}

impl Trial<'_> {
    /// Each package becomes a folder, which stands in for the registry's copy.
    fn unpack(&self, packages: &[Package]) -> Result {
        let mut package = self.cargo(self.workspace, "package --no-verify --allow-dirty");
        package.args(packages.iter().flat_map(|it| ["--package", &it.name]));
        succeed(&mut package)?;

        let mut patch = String::from("[patch.crates-io]\n");
        for Package { name, version, .. } in packages {
            let folder = self.scratch.join(name);
            fs::create_dir(&folder)?;
            let archive = self.target.join(format!("package/{name}-{version}.crate"));
            // With the time of now, or cargo would take a changed file for the one that it has built.
            let mut tar = Command::new("tar");
            tar.args(["-xm", "--strip-components=1", "-f"]).arg(archive);
            succeed(tar.current_dir(&folder))?;
            for file in ["README.md", "LICENSE-APACHE", "LICENSE-MIT"] {
                if !folder.join(file).is_file() {
                    return Err(format!("error: the package {name} lacks {file}").into());
                }
            }
            patch += &format!("{name} = {{ path = {folder:?} }}\n");
        }
        Ok(fs::write(self.scratch.join("patch.toml"), patch)?)
    }

    /// Runs `tests/user-crate`, which has each of the three ways in, with our crates from `source`.
    fn use_as(&self, name: &str, source: &str) -> Result {
        let user = self.scratch.join(format!("user-of-{name}"));
        let mut copy = Command::new("cp");
        succeed(
            copy.arg("-R")
                .arg(self.workspace.join("tests/user-crate"))
                .arg(&user),
        )?;
        fs::copy(
            self.workspace.join("tests/plans.xml"),
            user.join("dictionaries/plans.xml"),
        )?;
        fs::copy(self.workspace.join("Cargo.lock"), user.join("Cargo.lock"))?;
        let mut manifest = fs::read_to_string(user.join("Cargo.toml"))?;
        for name in ["diameter-runtime", "diameter-dict"] {
            manifest = manifest.replace(&format!("path = \"../../{name}\""), source);
        }
        fs::write(user.join("Cargo.toml"), manifest)?;

        let mut run = self.cargo(&user, "run --quiet");
        if source.starts_with("version") {
            run.args(self.patch());
        }
        expect(&output(&mut run)?, "all three agree")
    }

    fn install(&self) -> Result {
        let root = self.scratch.join("installed");
        let mut install = self.cargo(self.scratch, "install --debug --path diameter-cli");
        succeed(install.args(self.patch()).arg("--root").arg(&root))?;
        fs::remove_dir_all(self.scratch.join("diameter-dictionaries"))?;

        let diameter = |line: &str| {
            let mut diameter = Command::new(root.join("bin/diameter"));
            output(diameter.args(line.split(' ')).current_dir(&root))
        };
        fs::write(root.join("dwr.json"), DWR)?;
        fs::write(root.join("dwr.txt"), diameter("encode dwr.json --hex")?)?;
        expect(&diameter("decode dwr.txt")?, "Device-Watchdog-Request")?;
        expect(&diameter("dict show ULR")?, "Update-Location-Request")
    }

    fn patch(&self) -> [PathBuf; 2] {
        ["--config".into(), self.scratch.join("patch.toml")]
    }

    fn cargo(&self, folder: &Path, line: &str) -> Command {
        let mut cargo = cargo();
        cargo
            .args(line.split(' ').map(OsStr::new))
            .current_dir(folder);
        cargo
            .env("CARGO_TARGET_DIR", &self.target)
            .env("CARGO_PROFILE_DEV_DEBUG", "false");
        cargo
    }
}

fn file_url(folder: &Path) -> String {
    format!("file://{}", folder.display()).replace(' ', "%20")
}

fn expect(printed: &str, part: &str) -> Result {
    match printed.contains(part) {
        true => Ok(()),
        false => Err(format!("error: expected {part:?}, but got:\n{printed}").into()),
    }
}
