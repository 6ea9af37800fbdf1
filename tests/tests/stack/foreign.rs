//! Other stacks' real dictionaries: they convert, compile, and read real traffic.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use diameter_dict::{Dictionary, Generator, Loader};
use diameter_runtime::DecodeOptions;
use diameter_runtime::dynamic::{AvpValue, AvpView, AvpViews, MessageView};
use diameter_tests::corpus;

const WIRESHARK: &str = "/usr/share/wireshark/diameter";

/// Where a file itself disagrees with the spec on an AVP of the captures, by our name for the AVP.
const DISAGREEMENTS: &[(&str, &str)] = &[
    // Another type
    ("go-diameter/gx_credit_control.xml", "ToS-Traffic-Class"),
    ("jdiameter/dictionary.xml", "3GPP-PDP-Type"),
    ("jdiameter/dictionary.xml", "3GPP-User-Location-Info"),
    ("jdiameter/dictionary.xml", "GGSN-Address"),
    ("seagull/base_ro_3gpp.xml", "CC-Request-Type"),
    (
        "seagull/base_ro_3gpp.xml",
        "Credit-Control-Failure-Handling",
    ),
    // The code is given to another AVP
    ("seagull/base_cc.xml", "User-Equipment-Info"),
    ("seagull/base_ro_3gpp.xml", "Requested-Service-Unit"),
    // Another name
    ("jdiameter/dictionary.xml", "User-Data"),
    ("diameter/dictionary.xml", "User-Data"),
];

/// These define no AVP of the captures but the base protocol's. Seagull's Cx has the codes of a draft.
const ONLY_BASE: [&str; 2] = ["go-diameter/base.xml", "seagull/base_cx.xml"];

struct Converted {
    /// Such as `seagull/base_cx.xml`.
    name: String,
    path: PathBuf,
    xml: String,
}

impl Converted {
    fn new(path: PathBuf) -> Self {
        let parts: Vec<_> = path.iter().map(|part| part.to_string_lossy()).collect();
        let converted = Loader::new().root(&path).convert().unwrap();
        Self {
            name: parts[parts.len() - 2..].join("/"),
            xml: converted.xml().to_owned(),
            path,
        }
    }

    fn load(&self) -> Dictionary {
        Loader::new()
            .text("converted.xml", self.xml.as_str())
            .load()
            .unwrap()
    }
}

/// The corpus's dictionaries, and last Wireshark's whole set.
static ALL: LazyLock<Vec<Converted>> = LazyLock::new(|| {
    let stacks = entries(&corpus::path("dictionaries"));
    let files = stacks.iter().flat_map(|stack| entries(stack));
    let wireshark = Path::new(WIRESHARK).join("dictionary.xml");
    files.chain([wireshark]).map(Converted::new).collect()
});

static MESSAGES: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    corpus::captures()
        .iter()
        .flat_map(|capture| corpus::messages(capture))
        .collect()
});

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    assert!(!paths.is_empty(), "{folder:?} is empty");
    paths
}

#[test]
#[ignore = "needs the corpus and tshark"]
fn each_converts_to_a_native_file_that_says_the_same_and_has_no_warning() {
    for converted in ALL.iter() {
        let (original, native) = (Dictionary::load(&converted.path).unwrap(), converted.load());
        assert_eq!(native.warnings().to_string(), "", "{}", converted.name);
        assert_eq!(
            diameter_dict::diff(&original, &native),
            [],
            "{}",
            converted.name
        );
    }
}

#[test]
#[ignore = "needs tshark"]
fn each_of_wiresharks_fragments_converts_by_itself() {
    let whole = Dictionary::load(Path::new(WIRESHARK).join("dictionary.xml")).unwrap();
    let fragments: Vec<_> = whole.files().skip(1).collect();
    assert!(fragments.len() > 20);
    for path in fragments {
        let native = Converted::new(path.to_owned()).load();
        assert_eq!(native.warnings().to_string(), "", "{path:?}");
        for avp in whole
            .avps()
            .filter(|avp| Path::new(avp.place().file()) == path)
        {
            let alone = native
                .avp(avp.code(), avp.vendor())
                .map(|alone| alone.data_type());
            assert_eq!(alone, Some(avp.data_type()), "{avp:?} of {path:?}");
        }
    }
}

#[test]
#[ignore = "needs the corpus and tshark"]
fn each_generates_code_that_compiles_without_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let manifest = format!(
        "[package]\nname = \"foreign\"\nedition = \"2024\"\n\
         [dependencies]\ndiameter-runtime.path = {:?}\n[workspace]\n",
        workspace.join("diameter-runtime")
    );
    fs::write(folder.path().join("Cargo.toml"), manifest).unwrap();
    fs::copy(
        workspace.join("Cargo.lock"),
        folder.path().join("Cargo.lock"),
    )
    .unwrap();
    // A binary for each lets cargo use every core.
    let binaries = folder.path().join("src/bin");
    fs::create_dir_all(&binaries).unwrap();
    for converted in ALL.iter() {
        let generator = Generator::new().text("converted.xml", converted.xml.as_str());
        let source = generator.generate().unwrap().source().to_owned();
        let program = format!("#![deny(warnings)]\nfn main() {{}}\nmod generated {{\n{source}}}\n");
        fs::write(
            binaries.join(converted.name.replace(['/', '.'], "-") + ".rs"),
            program,
        )
        .unwrap();
    }
    let output = Command::new(env!("CARGO"))
        .current_dir(&folder)
        .args(["check", "--bins", "--quiet", "--offline", "--color=never"])
        .env(
            "CARGO_TARGET_DIR",
            Path::new(env!("CARGO_TARGET_TMPDIR")).join("user-crate"),
        )
        .env("CARGO_PROFILE_DEV_INCREMENTAL", "false")
        .output()
        .unwrap();
    let complaints = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() && complaints.is_empty(),
        "{complaints}"
    );
}

#[test]
#[ignore = "needs the corpus and tshark"]
fn each_names_and_reads_the_captures_avps_as_the_bundled_dictionaries_do() {
    let bundled = Loader::new().all_bundled().load().unwrap();
    let base = Dictionary::load("base").unwrap();
    let mut found = BTreeSet::new();
    for converted in ALL.iter() {
        let (dictionary, mut compared) = (converted.load(), BTreeSet::new());
        for bytes in MESSAGES.iter() {
            walk_both(
                inspect(&bundled, bytes).avps(),
                inspect(&dictionary, bytes).avps(),
                &mut |ours, theirs| {
                    let known = ours.definition().unwrap();
                    if base.avp(known.code(), known.vendor()).is_none() {
                        compared.insert((known.code(), known.vendor()));
                    }
                    if !is_same_name(known.name(), theirs.name().unwrap())
                        || !is_same_value(ours, theirs)
                    {
                        found.insert((converted.name.as_str(), known.name().to_owned()));
                    }
                },
            );
        }
        assert_eq!(
            compared.is_empty(),
            ONLY_BASE.contains(&converted.name.as_str()),
            "{}",
            converted.name
        );
    }
    let expected = DISAGREEMENTS
        .iter()
        .map(|&(file, avp)| (file, avp.to_owned()));
    assert_eq!(found, expected.collect());
}

#[test]
#[ignore = "needs the corpus and tshark"]
fn wiresharks_set_names_the_avps_that_tshark_names() {
    let dictionary = ALL.last().unwrap().load();
    let mut theirs = BTreeSet::new();
    for capture in corpus::captures() {
        let output = corpus::tshark(&capture)
            .args(["-O", "diameter"])
            .output()
            .unwrap();
        for line in String::from_utf8_lossy(&output.stdout).lines() {
            // AVP: Origin-Host(264) l=21 f=-M- val=...
            let avp = line
                .trim()
                .strip_prefix("AVP: ")
                .and_then(|avp| avp.split_once(") l="));
            theirs.extend(
                avp.map(|(avp, _)| avp.replace(' ', "-") + ")")
                    .filter(|avp| !avp.starts_with("Unknown(")),
            );
        }
    }
    let mut ours = BTreeSet::new();
    for message in MESSAGES.iter().map(|bytes| inspect(&dictionary, bytes)) {
        assert!(message.name().is_some(), "{:?}", message.header());
        walk_both(message.avps(), message.avps(), &mut |avp, _| {
            ours.extend(
                avp.definition()
                    .map(|known| format!("{}({})", known.name(), known.code())),
            );
        });
    }
    assert!(ours.len() > 100);
    assert_eq!(
        ours.symmetric_difference(&theirs).collect::<Vec<_>>(),
        [""; 0]
    );
}

fn inspect<'a>(dictionary: &'a Dictionary, bytes: &'a [u8]) -> MessageView<'a> {
    MessageView::inspect(dictionary, bytes, &DecodeOptions::strict()).unwrap()
}

/// Visits each AVP that both readings of a message know.
fn walk_both(
    ours: AvpViews<'_>,
    theirs: AvpViews<'_>,
    visit: &mut impl FnMut(&AvpView<'_>, &AvpView<'_>),
) {
    for (ours, theirs) in ours.zip(theirs) {
        if ours.definition().is_some() && theirs.definition().is_some() {
            visit(&ours, &theirs);
            walk_both(ours.members(), theirs.members(), visit);
        }
    }
}

/// Files add the vendor to a name as they see fit.
fn is_same_name(ours: &str, theirs: &str) -> bool {
    let folded = |name: &str| {
        name.to_ascii_lowercase()
            .replace("tgpp-", "")
            .replace("3gpp-", "")
            .replace(['-', '_'], "")
    };
    folded(ours) == folded(theirs)
}

/// A number is the same in any type of its size, and text is the same as its octets.
fn is_same_value(ours: &AvpView<'_>, theirs: &AvpView<'_>) -> bool {
    let shown = |value: AvpValue<'_>| match value.as_str() {
        Some(text) => AvpValue::OctetString(text.as_bytes()).to_string(),
        None => value.to_string(),
    };
    ours.value().ok().map(shown) == theirs.value().ok().map(shown)
}
