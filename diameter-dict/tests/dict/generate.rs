//! Small dictionaries beside the code that they give, which is also compiled and run here.

use std::path::{Path, PathBuf};
use std::{env, fs};

use diameter_dict::Generator;
use diameter_runtime::{Avp, Command};

mod awkward {
    include!("samples/awkward.rs");
}

mod several {
    include!("samples/several.rs");
}

mod plans {
    include!("samples/plans.rs");
}

fn sample(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/dict/samples")
        .join(name)
}

#[track_caller]
fn assert_generates(generator: Generator, expected: &str) {
    let generated = generator.generate().unwrap();
    if env::var_os("UPDATE_SAMPLES").is_some() {
        fs::write(sample(expected), generated.source()).unwrap();
    }
    let current = fs::read_to_string(sample(expected))
        .unwrap()
        .replace("\r\n", "\n");
    assert!(
        current == generated.source(),
        "{expected} differs; run with UPDATE_SAMPLES=1 and review the change"
    );
}

#[test]
fn the_samples_give_the_code_beside_them() {
    let root = |name| Generator::new().root(sample(name));
    assert_generates(root("plans.xml"), "plans.rs");
    assert_generates(root("awkward.xml"), "awkward.rs");
    let mapped = root("plans.xml").map("Plan-Name", "diameter_runtime::OctetString");
    assert_generates(mapped.root(sample("roaming.xml")), "several.rs");
}

#[test]
fn a_generated_request_writes_the_bytes_of_its_grammar() {
    let plan = plans::Plan::builder().plan_name("a").build();
    let request = plans::Plr::builder()
        .session_id("s")
        .plan_tier(plans::PlanTier::GOLD)
        .plan(plan)
        .build();
    let bytes = request.to_bytes().unwrap();
    let hex: String = bytes[20..]
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect();
    let expected = [
        "00000107 40000009 73000000",          // Session-Id
        "00000002 c0000010 00007ed9 00000001", // Plan-Tier
        "00000004 c000001c 00007ed9",          // Plan
        "00000001 8000000d 00007ed9 61000000", //   Plan-Name
    ];
    assert_eq!(hex, expected.concat().replace(' ', ""));
    assert_eq!(plans::Plr::decode(&bytes).unwrap(), request);
}

#[test]
fn values_that_share_a_number_or_start_with_a_digit_are_constants() {
    assert_eq!(awkward::Type::FIVE_G, awkward::Type::SAME_NUMBER);
    assert_eq!(awkward::Type::SAME_NUMBER_MINUS_2147483648.0, i32::MIN);
    assert_eq!(
        awkward::result_code::TRY_LATER,
        diameter_runtime::base::ResultCode(4999)
    );
}

#[test]
fn a_vendors_avp_never_takes_a_name_that_the_derives_know() {
    assert_eq!(
        (awkward::SessionId::CODE, awkward::SessionIdV32473C8::CODE),
        (263, 8)
    );
    assert_eq!((awkward::UserName::CODE, awkward::UserNameC1::CODE), (9, 1));
}

#[test]
fn roots_share_a_type_unless_an_override_sets_them_apart() {
    let flags: several::plans::PlanFlags = several::roaming::PlanFlags::ROAMING;
    let plan = several::roaming::Plan::builder()
        .plan_name(&b"a"[..])
        .plan_flags(flags)
        .build();
    let bytes = several::roaming::VisitRequest::builder()
        .plan(plan)
        .build()
        .to_bytes()
        .unwrap();
    assert_eq!(
        bytes[32..37],
        [0, 0, 0, 1, 0xc0],
        "Plan-Name has the M bit in this application"
    );
}

#[test]
fn every_file_that_was_read_is_listed() {
    let generated = Generator::new()
        .root(sample("roaming.xml"))
        .generate()
        .unwrap();
    assert_eq!(
        generated.files().collect::<Vec<_>>(),
        [sample("roaming.xml"), sample("plans.xml")]
    );
}

#[test]
fn a_mapping_that_could_not_compile_is_refused() {
    for (avp, path, why) in [
        ("Plan-Nmae", "crate::Name", "did you mean `Plan-Name`?"),
        (
            "Plan-Name",
            "crate::A; fn evil() {}",
            "not the path of a type",
        ),
        ("Plan-Name", "Name", "give the whole path"),
        ("Plan", "crate::Plan", "a struct of its own"),
        ("Origin-Host", "crate::Host", "the stack itself"),
    ] {
        let error = Generator::new()
            .root(sample("plans.xml"))
            .map(avp, path)
            .generate()
            .unwrap_err();
        assert!(error.to_string().contains(why), "{error}");
    }
}
