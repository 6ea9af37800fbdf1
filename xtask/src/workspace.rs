//! What cargo knows of our crates.

use std::path::Path;

use serde_json::Value;

use crate::process::{Result, cargo, output};

pub(crate) struct Package {
    pub(crate) name: String,
    pub(crate) version: String,
    pub(crate) features: Vec<String>,
}

/// The crates that are for users.
pub(crate) fn published(workspace: &Path) -> Result<Vec<Package>> {
    let mut metadata = cargo();
    metadata.args(["metadata", "--no-deps", "--format-version=1"]);
    let metadata: Value = serde_json::from_str(&output(metadata.current_dir(workspace))?)?;
    let package = |package: &Value| {
        Some(Package {
            name: package["name"].as_str()?.into(),
            version: package["version"].as_str()?.into(),
            features: package["features"].as_object()?.keys().cloned().collect(),
        })
    };
    let packages = metadata["packages"].as_array().into_iter().flatten();
    let packages = packages.filter(|it| it["publish"].is_null()).map(package);
    let packages = packages
        .collect::<Option<Vec<_>>>()
        .filter(|it| !it.is_empty());
    Ok(packages.ok_or("error: cannot read the output of cargo metadata")?)
}
