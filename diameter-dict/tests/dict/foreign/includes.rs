//! Wireshark's entities, and its fragments by themselves.

use std::io::ErrorKind;
use std::net::TcpListener;

use diameter_dict::DataType;

use super::*;

fn root(entities: &str, body: &str) -> String {
    format!("<!DOCTYPE dictionary [{entities}]>\n<dictionary>{body}</dictionary>")
}

fn entity(name: &str, file: &str) -> String {
    format!("<!ENTITY {name} SYSTEM \"{file}\">")
}

fn avp(name: &str, code: u32) -> String {
    format!(r#"<avp name="{name}" code="{code}"><type type-name="Time"/></avp>"#)
}

#[test]
fn an_include_may_declare_and_include_more_and_its_flaws_lie_in_its_own_file() {
    let custom = format!(
        "<?xml version=\"1.0\"?>{}&inner;{}",
        entity("inner", "inner.xml"),
        avp("B", 9002)
    );
    let dictionary = load_among(&[
        (
            "dictionary.xml",
            &root(
                &entity("custom", "more/custom.xml"),
                &format!("&custom;{}", avp("C", 9003)),
            ),
        ),
        ("more/custom.xml", &custom),
        (
            "more/inner.xml",
            &format!("{}\n<avp name=\"X\"/>", avp("A", 9001)),
        ),
    ]);
    let own: Vec<_> = dictionary
        .avps()
        .filter(|avp| avp.code() > 9000)
        .map(|avp| avp.name())
        .collect();
    assert_eq!(own, ["A", "B", "C"]);
    assert!(dictionary.warnings().to_string().contains("inner.xml:2:2"));
    assert_eq!(dictionary.files().count(), 3);
}

#[test]
fn an_include_that_fails_names_the_file_and_the_cause() {
    let entities =
        ["gone", "broken", "notes", "folder"].map(|name| entity(name, &format!("{name}.xml")));
    let body = format!(
        "&gone;&broken;&notes;&folder;&undeclared;{}",
        avp("A", 9001)
    );
    let dictionary = load_among(&[
        ("dictionary.xml", &root(&entities.concat(), &body)),
        ("broken.xml", "<avp></type>"),
        ("notes.xml", "a private line"),
        ("folder.xml/a", ""),
    ]);
    let warnings = [
        "2:13 `&gone;` is left out: cannot read",
        "broken.xml` is not well-formed",
        "notes.xml` is not XML",
        "folder.xml`: it is not a file",
        "no <!ENTITY> has that name",
        "1:6 this is not well-formed XML",
    ];
    assert_warnings(&dictionary, &warnings);
    let shown = dictionary.warnings().to_string();
    assert!(shown.contains("gone.xml") && !shown.contains("private"));
    assert!(dictionary.avp(9001, 0).is_some());
}

#[test]
fn a_cycle_of_includes_is_named() {
    let dictionary = load_among(&[
        (
            "dictionary.xml",
            &root(&(entity("a", "a.xml") + &entity("b", "b.xml")), "&a;"),
        ),
        ("a.xml", &format!("&b;{}", avp("A", 9001))),
        ("b.xml", "&a;"),
    ]);
    assert_warnings(&dictionary, &["the includes form a cycle"]);
    assert!(dictionary.warnings().to_string().contains("b.xml -> "));
    assert!(dictionary.avp(9001, 0).is_some());
}

#[test]
fn a_url_is_never_fetched() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let url = format!("http://{}/a.xml", listener.local_addr().unwrap());
    let text = root(&entity("a", &url), &format!("&a;{}", avp("A", 9001)));
    let dictionary = load(&text.replace("dictionary [", &format!("dictionary SYSTEM \"{url}\" [")));
    assert_warnings(&dictionary, &[&format!("`{url}` is a URL")]);
    assert_eq!(listener.accept().unwrap_err().kind(), ErrorKind::WouldBlock);
}

#[test]
fn entities_that_multiply_are_not_expanded() {
    // Each file includes the next ten times, 30 deep.
    let entities: String = (0..30)
        .map(|n| entity(&format!("f{n}"), &format!("{n}.xml")))
        .collect();
    let mut files = vec![(
        "dictionary.xml".to_owned(),
        root(&format!("<!ENTITY t \"&t;&t;\">{entities}"), "&t;&f0;"),
    )];
    files.extend((0..30).map(|n| (format!("{n}.xml"), format!("&f{};", n + 1).repeat(10))));
    let files: Vec<_> = files
        .iter()
        .map(|(name, text)| (name.as_str(), text.as_str()))
        .collect();
    let shown = load_among(&files).warnings().to_string();
    for cause in [
        "it is no file",
        "is already included",
        "nest more than 16 deep",
    ] {
        assert!(shown.contains(cause), "{cause}");
    }
}

const FRAGMENT: &str = r#"<?xml version="1.0"?>
<application id="16777998" name="Offers"/>
<avp name="Offer-Name" code="10" vendor-id="Example"><type type-name="Title"/></avp>
<avp name="Offer" code="11" vendor-id="Example"><grouped><gavp name="Plan"/></grouped></avp>
<avp name="Offer-Time" code="9001" vendor-id="TGPP"><type type-name="Time"/></avp>"#;

#[test]
fn a_fragment_takes_vendors_types_and_members_from_the_dictionary_beside_it() {
    let dictionary = load_among(&[("offers.xml", FRAGMENT), ("dictionary.xml", WIRESHARK)]);
    assert_eq!(
        dictionary.avp(10, EXAMPLE).unwrap().data_type(),
        DataType::Utf8String
    );
    assert_eq!(
        group(&dictionary, "Plan"),
        "* [ Plan-Name ] * [ Plan-Tier ]"
    );
    assert!(dictionary.avp_named("Plan-Server").is_none());
    assert_warnings(
        &dictionary,
        &["dictionary.xml`: `Plan`", "`Unused` names both"],
    );
}

#[test]
fn a_fragment_with_nothing_beside_it_loses_only_what_it_cannot_know() {
    let dictionary = load(FRAGMENT);
    assert_warnings(
        &dictionary,
        &["so `Offer-Name` is left out", "so `Offer` is left out"],
    );
    assert!(dictionary.avp(9001, 10415).is_some());
}
