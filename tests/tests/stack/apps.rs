//! `diameter-apps`, and the bundled dictionaries that it is made of.

use std::any::TypeId;
use std::collections::BTreeSet;
use std::process::Command as Process;

use diameter_apps::{base, credit_control, gx, gy, rx, s6a};
use diameter_dict::{Dictionary, Generator};
use diameter_runtime::{Command, DataType, Value, ValueError, bytes::BytesMut};
use diameter_tests::wire;
use serde_json::Value as Json;

/// `base` is in the runtime. The others are pools of AVPs, from which applications take theirs.
const WITHOUT_FEATURE: [&str; 3] = ["base", "nasreq-avps", "3gpp"];

#[test]
fn the_features_are_the_bundled_dictionaries_and_the_runtimes_features() {
    let mut cargo = Process::new(env!("CARGO"));
    cargo.args(["metadata", "--format-version=1", "--no-deps", "--offline"]);
    let metadata: Json = serde_json::from_slice(&cargo.output().unwrap().stdout).unwrap();
    let features = |name: &str| {
        let mut packages = metadata["packages"].as_array().unwrap().iter();
        let package = packages.find(|package| package["name"] == name).unwrap();
        package["features"].as_object().unwrap()
    };
    let names = |package| BTreeSet::from_iter(features(package).keys().map(String::as_str));

    let bundled = diameter_dictionaries::names().filter(|name| !WITHOUT_FEATURE.contains(name));
    let bundled = BTreeSet::from_iter(bundled);
    let all = features("diameter-apps")["all"].as_array().unwrap();
    assert_eq!(
        BTreeSet::from_iter(all.iter().filter_map(Json::as_str)),
        bundled
    );

    let mut expected = &bundled | &names("diameter-runtime");
    expected.insert("all");
    assert_eq!(
        names("diameter-apps"),
        expected,
        "and there is no `default`"
    );

    let docs = include_str!("../../../diameter-apps/src/lib.rs");
    let (_, table) = docs.split_once("# Features").unwrap();
    for feature in expected {
        assert!(
            table.contains(&format!("`{feature}`")),
            "{feature} is not documented"
        );
    }
}

#[test]
fn each_bundled_dictionary_loads_alone_with_no_warning() {
    for name in diameter_dictionaries::names() {
        let dictionary = Dictionary::load(name).unwrap();
        assert!(
            dictionary.warnings().is_empty(),
            "{}",
            dictionary.warnings()
        );
    }
}

#[test]
fn all_features_together_generate_with_no_warning() {
    let roots = diameter_dictionaries::names().filter(|name| !WITHOUT_FEATURE.contains(name));
    let generated = roots
        .fold(Generator::new(), Generator::root)
        .generate()
        .unwrap();
    assert!(generated.warnings().is_empty(), "{}", generated.warnings());
}

#[test]
fn an_avp_that_applications_share_is_one_type() {
    fn same<A: 'static, B: 'static>() -> bool {
        TypeId::of::<A>() == TypeId::of::<B>()
    }
    assert!(same::<gx::RatType, s6a::RatType>());
    assert!(same::<gx::SupportedFeatures, rx::SupportedFeatures>());
    assert!(same::<gx::CalledStationId, gy::CalledStationId>());
    assert!(same::<gx::SubscriptionId, credit_control::SubscriptionId>());
    assert!(same::<s6a::ProxyInfo, base::ProxyInfo>());
    // TS 32.299 §7.1.9 gives this group more members than RFC 8506 does.
    assert!(!same::<
        gy::MultipleServicesCreditControl,
        credit_control::MultipleServicesCreditControl,
    >());
}

#[test]
fn only_what_an_application_can_reach_is_generated() {
    let source = |name| {
        Generator::new()
            .root(name)
            .modules("apps")
            .generate()
            .unwrap()
    };
    let (s13, s6a) = (source("s13"), source("s6a"));
    assert!(s13.source().contains("pub struct TerminalInformation "));
    assert!(s6a.source().contains("pub struct SubscriptionData "));
    assert!(!s13.source().contains("SubscriptionData"));
    assert!(!s6a.source().contains("ChargingRuleInstall"));
}

diameter_runtime::dictionary!("s13", "IMEI" => crate::apps::Imei);

#[derive(Clone, Debug, PartialEq)]
#[allow(unreachable_pub)]
pub struct Imei(u64);

impl Value for Imei {
    const TYPE: DataType = DataType::Utf8String;

    fn decode(data: &[u8]) -> Result<Self, ValueError> {
        let number = String::decode(data)?.parse();
        number
            .map(Self)
            .map_err(|_| ValueError::invalid("an IMEI is digits"))
    }

    fn encode(&self, out: &mut BytesMut) -> Result<(), ValueError> {
        format!("{:014}", self.0).encode(out)
    }

    fn placeholder() -> Self {
        Self(0)
    }
}

#[test]
fn an_avp_can_be_mapped_to_a_type_of_the_users() {
    let terminal = s13::TerminalInformation::builder().imei(Imei(1234567890123));
    let request = s13::Ecr::builder()
        .session_id("mme.example.net;1;1")
        .auth_session_state(s13::AuthSessionState::NO_STATE_MAINTAINED)
        .origin_host("mme.example.net")
        .origin_realm("example.net")
        .destination_realm("example.net")
        .terminal_information(terminal.build())
        .build();
    let mut bytes = request.to_bytes().unwrap().to_vec();
    assert!(bytes.ends_with(&wire::avp(1402, 0xc0, b"\0\0\x28\xaf01234567890123")));
    assert_eq!(s13::Ecr::decode(&bytes).unwrap(), request);

    let digit = bytes.len() - 4;
    bytes[digit] = b'x';
    let error = s13::Ecr::decode(&bytes).unwrap_err();
    assert_eq!(error.result_code(), base::ResultCode::INVALID_AVP_VALUE);
    assert!(
        error
            .to_string()
            .contains("Terminal-Information/IMEI: an IMEI is digits"),
        "{error}"
    );
}

/// The derives work for a crate that depends on `diameter-apps` alone.
#[derive(Debug, diameter_apps::Command)]
#[diameter(crate = diameter_apps, code = 272, application = 16777238, request)]
struct OnlyTheRat {
    header: diameter_apps::Header,
    rat_type: gx::RatType,
}

#[test]
fn a_struct_of_the_users_takes_an_applications_avps() {
    let rat_type = wire::avp(1032, 0x80, &wire::hex("000028af 000003ec"));
    let bytes = wire::message(0x80, 272, 16777238, &[rat_type]);
    assert_eq!(
        OnlyTheRat::decode(&bytes).unwrap().rat_type,
        gx::RatType::EUTRAN
    );
}

#[derive(Debug, diameter_apps::Command)]
#[diameter(code = 272, application = 16777238, request)]
struct OnlyEnumerations {
    header: diameter_apps::Header,
    qci: Option<gx::QosClassIdentifier>,
    sm_service: Option<gy::SmServiceType>,
    trace_depth: Option<s6a::TraceDepth>,
}

#[test]
fn a_value_that_a_spec_leaves_to_others_is_not_refused() {
    let accepts = |code, value: u32| {
        let avp = wire::avp(
            code,
            0xc0,
            [10415, value].map(u32::to_be_bytes).as_flattened(),
        );
        OnlyEnumerations::decode(&wire::message(0x80, 272, 16777238, &[avp])).is_ok()
    };
    // TS 29.212 §5.3.17: 128 to 254 are the operator's.
    assert!((128..=254).all(|qci| accepts(1028, qci)));
    assert!(!accepts(1028, 127) && !accepts(1028, 255));
    // TS 32.299 §7.2.213: 100 to 199 are the vendor's.
    assert!((100..=199).all(|service| accepts(2029, service)));
    assert!(!accepts(2029, 99) && !accepts(2029, 200));
    // TS 29.272 §7.3.67: the values are in TS 32.422.
    assert!(accepts(1462, 5));
}

/// TS 32.299 §7.2.35: an Integer32 that names some causes, and takes any SIP status too.
#[test]
fn an_integer32_has_its_names_and_refuses_no_number() {
    use diameter_apps::gy::{CauseCode, Ccr};
    use diameter_runtime::{Command, DataType, Value};
    use diameter_tests::wire::avp;

    assert_eq!(
        (CauseCode::TYPE, CauseCode::SUCCESSFUL_TRANSACTION.0),
        (DataType::Integer32, -1)
    );
    let busy = avp(
        861,
        0xc0,
        [10415_u32, 486].map(u32::to_be_bytes).as_flattened(),
    );
    let request = Ccr::decode(&crate::samples::ccr(&[busy])).unwrap();
    assert_eq!(request.other.get::<CauseCode>(), Ok(Some(CauseCode(486))));
}

/// TS 29.212 §5.3.17 leaves 128 to 254 to operators.
#[test]
fn an_operators_qci_is_accepted_and_a_reserved_one_is_not() {
    let dictionary = Dictionary::load("gx").unwrap();
    for (qci, is_valid) in [
        (9, true),
        (127, false),
        (128, true),
        (254, true),
        (255, false),
    ] {
        let qos = gx::QosInformation::builder().qos_class_identifier(gx::QosClassIdentifier(qci));
        let ccr = gx::Ccr::builder()
            .session_id("a;1")
            .auth_application_id(16777238)
            .origin_host("a")
            .origin_realm("b")
            .destination_realm("c")
            .cc_request_type(gx::CcRequestType::INITIAL_REQUEST)
            .cc_request_number(0)
            .qos_information(qos);
        let bytes = ccr.build().to_bytes().unwrap();
        let errors = [
            gx::Ccr::decode(&bytes).err(),
            diameter_runtime::dynamic::MessageView::decode(&dictionary, &bytes).err(),
        ];
        let codes = errors.map(|error| error.map(|error| error.result_code().0));
        assert_eq!(codes, [(!is_valid).then_some(5004); 2], "{qci}");
    }
}
