//! Input that would exhaust the stack, the memory or the compiler is refused.

use crate::*;

#[test]
fn entities_are_never_expanded() {
    let text = format!(
        "<!DOCTYPE dictionary [<!ENTITY a \"x\"><!ENTITY b \"&a;&a;\">]>{}",
        wrap("&b;")
    );
    let error = Loader::new().text("a.xml", text).load().unwrap_err();
    assert_eq!(
        summary(&error),
        ["1:1 a dictionary takes no DOCTYPE and no entities"]
    );
}

#[test]
fn deep_elements_and_long_tags_are_refused() {
    assert_fault(&"<a b='/>'>".repeat(100_000), "nest more than 32 deep");
    let attributes: String = (0..1000).map(|n| format!(" a{n}=''")).collect();
    assert_fault(&format!("<avp{attributes}/>"), "longer than 4096 bytes");
}

#[test]
fn the_longest_tags_are_read_again_once_converted() {
    let dictionary = |spec: usize, rust_name: usize, ranges: i32| {
        let quotes = "\"".repeat(200);
        let (name, spec) = ("&amp;".repeat(200), "\"".repeat(spec));
        let rust_name = "A".repeat(rust_name);
        let ranges = (0..ranges).map(|n| format!("{}-{}", i32::MAX - 2 * n - 1, i32::MAX - 2 * n));
        let ranges = Vec::from_iter(ranges).join(",");
        let xml = format!(
            "<dictionary name='{quotes}' format='1' spec='{spec}'><vendor name='{quotes}' id='7'/>
             <avp name='{name}' code='1' vendor='{quotes}' type='Enumerated'
                  rust-name='{rust_name}' unnamed='{ranges}'/></dictionary>"
        );
        Loader::new().text("a.xml", xml).convert()
    };
    let converted = dictionary(200, 200, 32).unwrap();
    Loader::new().text("b.xml", converted.xml()).load().unwrap();

    let faults = dictionary(201, 201, 33).unwrap_err();
    assert_eq!(
        Vec::from_iter(faults.iter().map(|fault| fault.message())),
        [
            "`spec` has at most 200 bytes",
            "`rust-name` has at most 200 bytes",
            "`unnamed` has at most 32 ranges"
        ]
    );
}

#[test]
fn a_spec_with_an_endless_version_converts_to_xml_that_loads() {
    let spec = format!(
        "3GPP TS 29.999 V1.2{} (2020-01)\n\n1.1  Foo\n\nThe Foo AVP (AVP code 9000) is of type Time.\n",
        ".".repeat(5000)
    );
    let converted = Loader::new().text("a.txt", spec).convert().unwrap();
    Loader::new().text("b.xml", converted.xml()).load().unwrap();
}

#[test]
fn a_huge_file_is_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((16 << 20) + 1).unwrap();
    assert!(
        Dictionary::load(file.path())
            .unwrap_err()
            .to_string()
            .contains("larger than 16 MiB")
    );
}

#[test]
fn groups_nest_16_deep_and_no_deeper() {
    let chain = |length: u32| {
        let links =
            (1..length).map(|n| group(&format!("G{n}"), 9000 + n, &format!("[ G{} ]", n + 1)));
        links.collect::<String>() + &group(&format!("G{length}"), 9000, "[ Class ]")
    };
    load(&chain(16));
    assert_fault(&chain(17), "groups nest more than 16 deep in `G1`");
    assert!(try_load(&chain(10_000)).is_err());
}

#[test]
fn required_groups_cannot_double_in_size_at_each_level() {
    let level = |n: u32| {
        let ccf = if n < 15 {
            format!("{{ A{0} }} {{ B{0} }}", n + 1)
        } else {
            "[ Class ]".to_owned()
        };
        group(&format!("A{n}"), 9000 + n, &ccf) + &group(&format!("B{n}"), 9100 + n, &ccf)
    };
    assert!(faults(&(0..=15).map(level).collect::<String>())[0].contains("more than 16384 rules"));
}

#[test]
fn a_long_chain_of_imports_is_refused() {
    let files: Vec<_> = (0..70)
        .map(|n| {
            (
                format!("{n}.xml"),
                format!(r#"<import file="{}.xml"/>"#, n + 1),
            )
        })
        .collect();
    let folder = folder(
        &files
            .iter()
            .map(|(name, body)| (name.as_str(), body.as_str()))
            .collect::<Vec<_>>(),
    );
    let error = Dictionary::load(folder.path().join("0.xml")).unwrap_err();
    assert_eq!(summary(&error), ["2:15 imports nest more than 64 deep"]);
}

#[test]
fn faults_past_a_thousand_are_only_counted() {
    let error = try_load(&"<oops/>\n".repeat(1500)).unwrap_err();
    assert_eq!(error.iter().len(), 1000);
    assert!(error.to_string().ends_with("and 500 more"));
}
