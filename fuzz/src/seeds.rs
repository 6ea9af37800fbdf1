//! Each target writes its seeds as it starts, so that no corpus is kept in the repository.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

/// Adds to a folder of `fuzz/corpus`, which libFuzzer reads next.
pub fn write(folder: &str, seeds: impl IntoIterator<Item = impl AsRef<[u8]>>) {
    let folder = repository("fuzz/corpus").join(folder);
    fs::create_dir_all(&folder).unwrap();
    for seed in seeds {
        let mut hasher = DefaultHasher::new();
        seed.as_ref().hash(&mut hasher);
        fs::write(folder.join(format!("seed-{:016x}", hasher.finish())), seed).unwrap();
    }
}

pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// The contents of a file of the repository, or of each file in a folder.
pub fn ours(path: &str) -> Vec<Vec<u8>> {
    read(&repository(path))
}

/// The same for `DIAMETER_CORPUS`, or nothing if it is not set.
pub fn public(path: &str) -> Vec<Vec<u8>> {
    env::var_os("DIAMETER_CORPUS").map_or(Vec::new(), |corpus| read(&Path::new(&corpus).join(path)))
}

/// Whatever stands between `open` and `close` in these files.
pub fn between(files: &[Vec<u8>], open: &str, close: &str) -> Vec<String> {
    let mut found = Vec::new();
    for file in files {
        let text = String::from_utf8_lossy(file);
        let pieces = text.split(open).skip(1);
        found.extend(pieces.filter_map(|piece| Some(piece.split_once(close)?.0.to_owned())));
    }
    found
}

fn read(path: &Path) -> Vec<Vec<u8>> {
    let Ok(entries) = fs::read_dir(path) else {
        return vec![fs::read(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))];
    };
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.iter().flat_map(|path| read(path)).collect()
}
