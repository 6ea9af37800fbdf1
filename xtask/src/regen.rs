//! Keeps the checked-in base protocol in step with its dictionary and the generator.

use std::error::Error;
use std::fs;
use std::path::Path;

use diameter_dict::Generator;

const GENERATED: &str = "diameter-runtime/src/base/generated.rs";

/// Writes the file under `workspace`, or with `check` only fails if it would change.
pub(crate) fn run(workspace: &Path, check: bool) -> Result<(), Box<dyn Error>> {
    let generated = Generator::new().root("base").generate()?;
    let path = workspace.join(GENERATED);
    // Git on Windows may check the file out with CRLF.
    let current = fs::read_to_string(&path).map(|text| text.replace("\r\n", "\n"));
    if current.is_ok_and(|current| current == generated.source()) {
        println!("{GENERATED} is current");
        return Ok(());
    }
    if check {
        return Err(
            format!("error: {GENERATED} is stale; renew it with `cargo xtask regen`").into(),
        );
    }
    path.parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| fs::write(&path, generated.source()))
        .map_err(|error| format!("error: cannot write {GENERATED}: {error}"))?;
    println!("wrote {GENERATED}");
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stale_file_fails_the_check_until_it_is_renewed() {
        let workspace = tempfile::tempdir().unwrap();
        let (workspace, file) = (workspace.path(), workspace.path().join(GENERATED));
        run(workspace, false).unwrap();
        run(workspace, true).unwrap();

        fs::write(&file, "// edited").unwrap();
        let error = run(workspace, true).unwrap_err().to_string();
        assert!(error.contains("`cargo xtask regen`"), "{error}");
        assert_eq!(fs::read_to_string(&file).unwrap(), "// edited");

        run(workspace, false).unwrap();
        run(workspace, true).unwrap();
    }
}
