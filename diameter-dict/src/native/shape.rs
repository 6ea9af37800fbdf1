//! Finds every element, attribute and text that the format does not have, or lacks.

use std::ops::Range;

use roxmltree::Node;

use super::schema::Shape;
use crate::read::xml::name_span;
use crate::report::Report;
use crate::source::SourceId;
use crate::text::closest;

/// Checks `node` and all below it, and adds to `unread`, in order, all but the known tags.
pub(super) fn check(
    node: Node<'_, '_>,
    source: SourceId,
    report: &mut Report,
    unread: &mut Vec<Range<usize>>,
) {
    let Some(shape) = Shape::of(node.tag_name().name()) else {
        return;
    };
    check_attributes(node, shape, source, report);
    let element = shape.element;
    for child in node.children() {
        if is_allowed(child) {
            check(child, source, report, unread);
        } else if child.is_element() {
            let name = child.tag_name().name();
            let message = format!("<{element}> holds no <{name}>");
            let fault = report.unknown(
                name_span(child, source),
                message,
                name,
                shape.children.iter().copied(),
            );
            match shape.children {
                _ if element == "ccf" => fault.help("put a grammar between <![CDATA[ and ]]>"),
                [] => fault.help("it holds no elements"),
                children => fault.help(format!("it holds <{}>", children.join(">, <"))),
            };
            unread.push(child.range());
        } else if child.is_text() {
            let range = text_range(child);
            let text = &node.document().input_text()[range.clone()];
            if element != "ccf" && !child.text().unwrap_or("").trim().is_empty() {
                let start = range.end - text.trim_start().len();
                let span = source.span(start..start + text.trim().len());
                let fault = report.flaw(span, format!("<{element}> holds no text"));
                fault.help("a grammar goes in <ccf>, and a remark in <!-- -->");
            }
            unread.push(range);
        } else {
            unread.push(child.range());
        }
    }
}

/// Whether `node` is an element that its parent may hold.
pub(super) fn is_allowed(node: Node<'_, '_>) -> bool {
    let parent = node
        .parent()
        .and_then(|parent| Shape::of(parent.tag_name().name()));
    node.is_element()
        && parent.is_some_and(|shape| shape.children.contains(&node.tag_name().name()))
}

fn check_attributes(node: Node<'_, '_>, shape: &Shape, source: SourceId, report: &mut Report) {
    let element = shape.element;
    let mut misspelt = Vec::new();
    // One with a namespace, such as `xsi:schemaLocation`, is for other tools.
    for attribute in node
        .attributes()
        .filter(|attribute| attribute.namespace().is_none())
    {
        let name = attribute.name();
        if shape.attributes().any(|known| known == name) {
            continue;
        }
        let likely = closest(name, shape.attributes());
        let known = shape.attributes().collect::<Vec<_>>().join(", ");
        let help = match likely {
            Some(likely) => format!("did you mean `{likely}`?"),
            None if known.is_empty() => "it takes none".to_owned(),
            None => format!("it takes {known}"),
        };
        report
            .flaw(
                source.span(attribute.range_qname()),
                format!("<{element}> has no attribute `{name}`"),
            )
            .help(help);
        misspelt.extend(likely);
    }
    for name in shape.required() {
        if !node.has_attribute(name) && !misspelt.contains(&name) {
            let fault = report.flaw(
                name_span(node, source),
                format!("<{element}> lacks the attribute `{name}`"),
            );
            if name == "format" {
                fault.help(format!("add format=\"{}\"", super::FORMAT));
            }
        }
    }
}

/// A text node's own range covers only the first of the texts and CDATA sections merged in it.
fn text_range(text: Node<'_, '_>) -> Range<usize> {
    let closing_tag = || {
        let parent = text.parent()?.range();
        text.document().input_text()[..parent.end].rfind("</")
    };
    let end = text
        .next_sibling()
        .map(|next| next.range().start)
        .or_else(closing_tag);
    text.range().start..end.unwrap_or(text.range().end)
}
