//! Native XML to a [`Document`]: serde-xml-rs gives the values, and roxmltree their places.

mod attributes;

use roxmltree::Node;

use super::schema::{self, Element};
use super::{FORMAT, shape};
use crate::ccf::{self, Ccf, Head};
use crate::document::*;
use crate::read::xml;
use crate::report::Report;
use crate::source::SourceId;
use crate::terms::{ApplicationKind, OctetFormat};
use attributes::{Tag, qualified};

pub(crate) fn read(text: &str, source: SourceId, report: &mut Report) -> Option<Document> {
    let text = xml::prepare(text);
    let tree = xml::parse(&text, source, report)?;
    let root = tree.root_element();
    if !is_readable(root, source, report) {
        return None;
    }
    let mut unread = Vec::new();
    shape::check(root, source, report, &mut unread);
    // serde stops at what it does not know, and is slow over text, so it gets the known tags alone.
    let (mut tags, mut at) = (String::new(), root.range().start);
    for range in unread {
        tags.push_str(&text[at..range.start.max(at)]);
        at = range.end.max(at);
    }
    tags.push_str(&text[at..root.range().end]);
    match serde_xml_rs::from_str(&tags) {
        Ok(element) => Some(
            Tag {
                node: root,
                source,
                report,
            }
            .dictionary(element),
        ),
        Err(error) => {
            report.error(
                xml::name_span(root, source),
                format!("this is not well-formed XML: {error}"),
            );
            None
        }
    }
}

/// Another root or a newer format gets one error, and not one for each of its elements.
fn is_readable(root: Node<'_, '_>, source: SourceId, report: &mut Report) -> bool {
    if !root.has_tag_name("dictionary") {
        let message = format!("expected <dictionary>, found <{}>", root.tag_name().name());
        report.error(xml::name_span(root, source), message);
        return false;
    }
    match xml::attribute(root, "format", source) {
        Some(format) if format.parse() != Ok(FORMAT) => {
            let message = format!(
                "this version reads format {FORMAT}, not format `{}`",
                format.value
            );
            let fault = report.error(format.span, message);
            if format.parse().is_ok_and(|format: u32| format > FORMAT) {
                fault.help("the file needs a newer diameter-dict");
            }
            false
        }
        _ => true,
    }
}

/// What an element holds besides other definitions.
#[derive(Default)]
struct Content {
    ccf: Option<Ccf>,
    values: Vec<Value>,
    bits: Vec<Value>,
}

impl Tag<'_, '_> {
    fn dictionary(&mut self, element: schema::Dictionary) -> Document {
        let name = self.text("name", element.name);
        let mut document =
            Document::new(name.unwrap_or_else(|| self.span().with("dictionary".to_owned())));
        document.spec = self.short("spec", element.spec);
        self.each_child(element.children, |tag, child| match child {
            Element::Import(import) => document.imports.extend(tag.import(import)),
            Element::Vendor(vendor) => document.vendors.extend(tag.vendor(vendor)),
            Element::Avp(avp) => {
                let name = avp.name.clone();
                match tag.avp(avp) {
                    Some(avp) => document.avps.push(avp),
                    None => document.left_out.extend(name),
                }
            }
            Element::Application(application) => {
                document.applications.extend(tag.application(application))
            }
            Element::ExperimentalResult(result) => document
                .experimental_results
                .extend(tag.experimental_result(result)),
            Element::ErrorAnswer(_) if document.error_answer.is_some() => {
                tag.flaw("a dictionary has one <error-answer>");
            }
            Element::ErrorAnswer(answer) => document.error_answer = tag.error_answer(answer),
            Element::Extend(extend) => document.extends.extend(tag.extend(extend)),
            _ => {}
        });
        document
    }

    fn import(&mut self, element: schema::Import) -> Option<Import> {
        let take = self.word(
            "take",
            element.take,
            &[("all", Take::All), ("used", Take::Used)],
        );
        let target = match (
            self.text("name", element.name),
            self.text("file", element.file),
        ) {
            (Some(name), None) => name.span.with(ImportTarget::Bundled(name.value)),
            (None, Some(file)) => file.span.with(ImportTarget::File(file.value)),
            _ => {
                self.flaw("<import> takes either `name`, for a bundled dictionary, or `file`");
                return None;
            }
        };
        Some(Import {
            target,
            take: take.map_or(Take::All, |take| take.value),
        })
    }

    fn vendor(&mut self, element: schema::Vendor) -> Option<Vendor> {
        let id = self.number("id", element.id);
        Some(Vendor {
            name: self.text("name", element.name)?,
            id: id?,
        })
    }

    fn avp(&mut self, element: schema::Avp) -> Option<Avp> {
        // Everything is read before anything is given up, so that each fault is reported.
        let code = self.number("code", element.code);
        let data_type = self.data_type(element.data_type);
        let flags = self.flags([element.must, element.may, element.must_not]);
        let format = self.word("as", element.format, OctetFormat::WORDS);
        let echo = self.switch("echo", element.echo);
        let unnamed = self.ranges("unnamed", element.unnamed);
        let content = self.content(element.children);
        let group = content.ccf.and_then(|ccf| self.group(ccf));
        let mut avp = Avp::new(self.text("name", element.name)?, code?, data_type?);
        avp.vendor = self.vendor_ref(element.vendor);
        avp.m_bit = flags.m.map_or(avp.m_bit, |m| m.value);
        let rust_name = self.short("rust-name", element.rust_name);
        avp.rust_name = self.text("rust-name", rust_name);
        Some(Avp {
            v_bit: flags.v,
            format,
            echo,
            values: content.values,
            unnamed,
            bits: content.bits,
            group,
            ..avp
        })
    }

    fn application(&mut self, element: schema::Application) -> Option<Application> {
        let name = self.text("name", element.name);
        let id = self.number("id", element.id);
        let kind = self.word("kind", element.kind, ApplicationKind::WORDS);
        let mismatch = self.word("m-bit-mismatch", element.m_bit_mismatch, &[("ignore", ())]);
        let (mut commands, mut overrides, mut experimental_results) =
            (Vec::new(), Vec::new(), Vec::new());
        self.each_child(element.children, |tag, child| match child {
            Element::Command(command) => commands.extend(tag.command(command)),
            Element::Override(element) => overrides.extend(tag.r#override(element)),
            Element::ExperimentalResult(result) => {
                experimental_results.extend(tag.experimental_result(result))
            }
            _ => {}
        });
        let name = name.unwrap_or_else(|| self.span().with("application".to_owned()));
        let kind = kind.map_or(ApplicationKind::Auth, |kind| kind.value);
        Some(Application {
            vendor: self.vendor_ref(element.vendor),
            ignore_m_bit: mismatch.is_some(),
            commands,
            overrides,
            experimental_results,
            ..Application::new(name, id?, kind)
        })
    }

    fn command(&mut self, element: schema::Command) -> Option<Command> {
        let short = self.text("short", element.short);
        let any_application = self.switch("any-application", element.any_application);
        let ccf = self.required_ccf(element.children)?;
        match ccf.head {
            Head::Command(command) => Some(Command {
                short,
                any_application,
                rules: ccf.rules,
                ..command
            }),
            _ => self.wrong_head(&ccf, "<Name> ::= < Diameter Header: 1, REQ, PXY >"),
        }
    }

    fn error_answer(&mut self, element: schema::ErrorAnswer) -> Option<ErrorAnswer> {
        let ccf = self.required_ccf(element.children)?;
        match ccf.head {
            Head::ErrorAnswer(answer) => Some(ErrorAnswer {
                rules: ccf.rules,
                ..answer
            }),
            _ => self.wrong_head(
                &ccf,
                "<answer-message> ::= < Diameter Header: code, ERR [, PXY] >",
            ),
        }
    }

    fn r#override(&mut self, element: schema::Override) -> Option<Override> {
        let flags = self.flags([element.must, element.may, element.must_not]);
        let group = self
            .content(element.children)
            .ccf
            .and_then(|ccf| self.group(ccf));
        let (vendor, name) = qualified(self.text("name", element.name)?);
        Some(Override {
            name,
            vendor,
            m_bit: flags.m.map(|m| m.value),
            v_bit: flags.v,
            group,
        })
    }

    fn experimental_result(
        &mut self,
        element: schema::ExperimentalResult,
    ) -> Option<ExperimentalResult> {
        let code = self.number("code", element.code);
        Some(ExperimentalResult {
            name: self.text("name", element.name)?,
            code: code?,
            vendor: self.vendor_ref(element.vendor)?,
        })
    }

    fn extend(&mut self, element: schema::Extend) -> Option<Extend> {
        let Content { ccf, values, bits } = self.content(element.children);
        if let Some(Ccf {
            head: Head::Group(_) | Head::Command(_) | Head::ErrorAnswer(_),
            span,
            ..
        }) = ccf
        {
            self.report
                .flaw(span, "<extend> takes rules without a header")
                .help("keep only the rules to add");
        }
        let (vendor, name) = qualified(self.text("name", element.name)?);
        let application = self.text("application", element.application);
        Some(Extend {
            name,
            vendor,
            application,
            rules: ccf.map_or(Vec::new(), |ccf| ccf.rules),
            values,
            bits,
        })
    }

    fn group(&mut self, ccf: Ccf) -> Option<Group> {
        match ccf.head {
            Head::Group(header) => Some(Group {
                header: Some(header),
                rules: ccf.rules,
            }),
            Head::Absent if ccf.rules.is_empty() => {
                self.wrong_head(&ccf, "Name ::= < AVP Header: 1 >")
            }
            Head::Absent | Head::Faulty => Some(Group {
                header: None,
                rules: ccf.rules,
            }),
            _ => self.wrong_head(&ccf, "Name ::= < AVP Header: 1 >"),
        }
    }

    fn wrong_head<T>(&mut self, ccf: &Ccf, example: &str) -> Option<T> {
        if !matches!(ccf.head, Head::Faulty) {
            let message = format!(
                "this is not a grammar for <{}>",
                self.node.tag_name().name()
            );
            self.report
                .flaw(ccf.span, message)
                .help(format!("it begins like `{example}`"));
        }
        None
    }

    fn required_ccf(&mut self, children: Vec<Element>) -> Option<Ccf> {
        let ccf = self.content(children).ccf;
        if ccf.is_none() {
            self.flaw(&format!(
                "<{}> lacks its <ccf>",
                self.node.tag_name().name()
            ));
        }
        ccf
    }

    fn content(&mut self, children: Vec<Element>) -> Content {
        let mut content = Content::default();
        self.each_child(children, |tag, child| match child {
            Element::Value(value) => content
                .values
                .extend(tag.value(value.name, "code", value.code)),
            Element::Bit(bit) => content
                .bits
                .extend(tag.value(bit.name, "number", bit.number)),
            Element::Ccf(_) if content.ccf.is_some() => tag.flaw("a definition has one <ccf>"),
            // From the tree and not from serde, as each name in it needs its place.
            Element::Ccf(_) => {
                content.ccf = Some(ccf::parse(&xml::excerpt(tag.node, tag.source), tag.report))
            }
            _ => {}
        });
        content
    }

    fn value(
        &mut self,
        name: Option<String>,
        attribute: &str,
        number: Option<String>,
    ) -> Option<Value> {
        let number = self.integer(attribute, number);
        Some(Value {
            name: self.text("name", name)?,
            number: number?,
        })
    }

    fn each_child(
        &mut self,
        children: Vec<Element>,
        mut read: impl FnMut(&mut Tag<'_, '_>, Element),
    ) {
        let nodes = self.node.children().filter(|&node| shape::is_allowed(node));
        for (node, child) in nodes.zip(children) {
            read(
                &mut Tag {
                    node,
                    source: self.source,
                    report: self.report,
                },
                child,
            );
        }
    }
}
