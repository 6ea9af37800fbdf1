//! The formats that are XML.

mod definitions;
mod element;
mod go_diameter;
mod jdiameter;
mod seagull;
mod tree;
mod wireshark;

use super::draft::{self, Draft};
use super::{bundled, files};
use crate::document::Avp;
use crate::read::format::Stack;
use crate::report::Report;
use crate::source::{SourceId, Sources, Spanned};
use crate::terms::{DataType, FlagRule, OctetFormat};
use definitions::Terms;

/// None if the file is not well-formed, which has been reported.
pub(super) fn read(
    stack: Stack,
    source: SourceId,
    sources: &mut Sources,
    report: &mut Report,
) -> Option<Draft> {
    let top = tree::read(source, sources, report)?;
    let mut draft = Draft::new(source);
    match stack {
        Stack::GoDiameter => go_diameter::read(&top, &mut draft, report),
        Stack::Seagull => seagull::read(&top, &mut draft, report),
        Stack::JDiameter => jdiameter::read(
            &top,
            &Terms::of(&top, &mut draft, report),
            &mut draft,
            report,
        ),
        _ => {
            let mut terms = Terms::of(&top, &mut draft, report);
            if stack == Stack::WiresharkFragment && !terms.suffice_for(&top) {
                add_terms_of_includers(&mut terms, source, sources);
            }
            wireshark::read(&top, &terms, &mut draft, report);
        }
    }
    draft
        .avps
        .iter_mut()
        .for_each(|avp| settle_vendor(avp, report));
    Some(draft)
}

/// Where an AVP's vendor contradicts its V bit, a bundled AVP of its name and code may side with the bit.
fn settle_vendor(avp: &mut Avp, report: &mut Report) {
    let wants = |vendor: u32| {
        if vendor == 0 {
            FlagRule::MustNot
        } else {
            FlagRule::Must
        }
    };
    if let Some(v_bit) = avp.v_bit.filter(|rule| **rule != wants(draft::key(avp).1))
        && let Some(known) = bundled::avp_named(&avp.name)
        && (known.code(), wants(known.vendor())) == (*avp.code, *v_bit)
    {
        let message = format!(
            "the vendor of `{}` contradicts its V bit, so it is {}, as the bundled `{}` has it",
            *avp.name,
            known.vendor(),
            known.dictionary_name()
        );
        report.warning(v_bit.span, message);
        avp.vendor = draft::vendor_ref(v_bit.span.with(known.vendor()));
    }
}

/// A fragment may use the vendors and types of the `dictionary.xml` beside it.
fn add_terms_of_includers(terms: &mut Terms, fragment: SourceId, sources: &mut Sources) {
    let unheard = &mut Report::default();
    for sibling in files::siblings(&files::path_of(fragment, sources), Stack::Wireshark) {
        if let Ok(source) = sources.open(&sibling.path)
            && let Some(top) = tree::read(source, sources, unheard)
        {
            terms.fall_back_on(Terms::of(&top, &mut Draft::new(source), unheard));
        }
    }
}

/// An IPv4 or IPv6 address with no family before it.
fn make_bare_address(avp: &mut Avp) {
    avp.data_type.value = DataType::OctetString;
    avp.format = Some(avp.data_type.span.with(OctetFormat::IpAddress));
}

/// Gives an AVP that has the V bit and no vendor the vendor of the element around it.
fn assume_vendor(avp: &mut Avp, around: Option<Spanned<u32>>, report: &mut Report) {
    if avp.vendor.is_none()
        && let Some(v_bit) = avp.v_bit.filter(|rule| **rule == FlagRule::Must)
        && let Some(vendor) = around.filter(|vendor| **vendor != 0)
    {
        let message = format!(
            "`{}` has the V bit and no vendor, so it gets vendor {}",
            *avp.name, *vendor
        );
        report
            .warning(v_bit.span, message)
            .also(vendor.span, "from here");
        avp.vendor = draft::vendor_ref(vendor);
    }
}
