//! The bundled dictionaries, through the loader and the writer.

use crate::*;

#[test]
fn all_bundled_dictionaries_load_together_without_a_warning() {
    let dictionary = Loader::new().all_bundled().load().unwrap();
    assert!(
        dictionary.warnings().is_empty(),
        "{}",
        dictionary.warnings()
    );
    assert!(dictionary.names().eq(diameter_dictionaries::names()));
}

#[test]
fn a_written_dictionary_reads_back_with_the_same_definitions() {
    let describe = |loader: Loader| {
        let dictionary = loader.load().unwrap();
        let avps = dictionary.avps().map(|avp| {
            format!(
                "{avp:?} {:?}",
                (
                    avp.data_type(),
                    avp.m_bit(),
                    avp.octet_format(),
                    avp.values(),
                    avp.bits(),
                    avp.grammar()
                )
            )
        });
        let commands = dictionary.commands().map(|command| {
            let flags: Vec<_> = command
                .grammar()
                .rules()
                .map(|rule| (rule.m_bit(), rule.is_echoed()))
                .collect();
            format!("{:?} {} {flags:?}", command.short_name(), command.grammar())
        });
        avps.chain(commands).collect::<Vec<_>>()
    };
    for xml in [
        PLANS,
        AWKWARD,
        diameter_dictionaries::find("credit-control").unwrap(),
    ] {
        let loader = Loader::new().text("a.xml", xml);
        let written = loader.convert().unwrap();
        assert_eq!(
            describe(Loader::new().text("b.xml", written.xml())),
            describe(loader)
        );
    }
}

#[test]
fn a_copy_of_the_base_protocol_checks_clean() {
    let dictionary = Loader::new()
        .text("base.xml", diameter_dictionaries::find("base").unwrap())
        .load()
        .unwrap();
    assert!(
        dictionary.warnings().is_empty(),
        "{}",
        dictionary.warnings()
    );
}
