//! Reads XML, with its includes, into one tree of [`Element`]s.
//!
//! The parser never sees an entity. A file is included once, so the tree is no larger than its files.

use std::collections::{HashMap, HashSet, VecDeque};
use std::ops::Range;
use std::path::{Path, PathBuf};

use roxmltree::Node;

use super::element::Element;
use crate::document::Name;
use crate::read::foreign::files::{self, MAX_DEPTH};
use crate::read::markup::{self, Piece};
use crate::read::xml;
use crate::report::Report;
use crate::source::{SourceId, Sources, Span, Spanned};

/// Goes around each file, as a fragment has no one root.
const OPEN: &str = "<file>";
const CLOSE: &str = "</file>";
/// Stands for an `&` that begins no reference, which XML forbids and Wireshark accepts.
const AMPERSAND: &str = "\u{7f}";

/// An element that holds the file's topmost ones. None if the file is not well-formed.
pub(super) fn read(
    source: SourceId,
    sources: &mut Sources,
    report: &mut Report,
) -> Option<Element> {
    let mut reader = Reader {
        sources,
        report,
        entities: HashMap::new(),
        chain: Vec::new(),
        included: HashSet::new(),
    };
    match reader.file(source) {
        Ok(children) => Some(Element {
            tag: source.span(0..0).with(String::new()),
            attributes: Vec::new(),
            children,
        }),
        Err(fault) => {
            report.error(fault.span, fault.value);
            None
        }
    }
}

struct Reader<'a> {
    sources: &'a mut Sources,
    report: &'a mut Report,
    entities: HashMap<String, Entity>,
    /// The files being read, the outermost first.
    chain: Vec<SourceId>,
    included: HashSet<SourceId>,
}

#[derive(Clone)]
enum Entity {
    File(PathBuf),
    Url(String),
    Text,
}

/// One file while its nodes become elements.
struct File {
    source: SourceId,
    /// The `&name;`s that are yet to be included, in their order.
    references: VecDeque<Name>,
}

impl File {
    fn span(&self, range: Range<usize>) -> Span {
        self.source
            .span(range.start - OPEN.len()..range.end - OPEN.len())
    }
}

impl Reader<'_> {
    fn file(&mut self, source: SourceId) -> Result<Vec<Element>, Spanned<String>> {
        let text = self.sources.get(source).text.clone();
        let mut file = File {
            source,
            references: VecDeque::new(),
        };
        let plain = self.plain(&xml::prepare(&text), &mut file);
        let tree = xml::try_parse(&plain).map_err(|(at, why)| {
            let (at, end) = (at.saturating_sub(OPEN.len()), text.trim_end().len());
            match at < end {
                true => source.span(at..at + 1).with(why),
                false => source
                    .span(end..end)
                    .with("this is not well-formed XML: it ends inside an element".to_owned()),
            }
        })?;
        self.chain.push(source);
        let children = self.children(tree.root_element(), &mut file);
        self.chain.pop();
        Ok(children)
    }

    /// The text with nothing but its tags, each where it was. Notes the entities on the way.
    fn plain(&mut self, text: &str, file: &mut File) -> String {
        let mut plain = OPEN.to_owned();
        for (piece, range) in markup::pieces(text) {
            let (span, part) = (file.source.span(range.clone()), &text[range.clone()]);
            match piece {
                Piece::Tag => {
                    push_tag(&mut plain, part);
                    continue;
                }
                Piece::Text if part == "<" => {
                    plain.push('<');
                    continue;
                }
                Piece::Declaration => self.declare(part, file.source),
                Piece::Reference => file
                    .references
                    .push_back(span.with(part[1..part.len() - 1].to_owned())),
                Piece::Text if !part.trim().is_empty() => {
                    let start = range.end - part.trim_start().len();
                    let span = file.source.span(start..start + part.trim().len());
                    self.report
                        .warning(span, "this text means nothing here, and is ignored");
                }
                Piece::Aside if part.starts_with("<!--") && !part.ends_with("-->") => {
                    self.report.warning(
                        span,
                        "this comment never ends, so the rest of the file is ignored",
                    );
                }
                Piece::Text | Piece::Aside => {}
            }
            plain.extend(part.bytes().map(|b| if b == b'\n' { '\n' } else { ' ' }));
        }
        plain + CLOSE
    }

    /// Notes `<!ENTITY name SYSTEM "file">`. As in XML, a name's first declaration counts.
    fn declare(&mut self, declaration: &str, source: SourceId) {
        let Some(rest) = declaration.strip_prefix("<!ENTITY") else {
            return;
        };
        let mut words = rest
            .split(|c: char| c.is_whitespace() || c == '"' || c == '\'')
            .filter(|word| !word.is_empty());
        let (Some(name), Some(kind)) = (words.next(), words.next()) else {
            return;
        };
        let target = rest
            .rsplit(['"', '\''])
            .nth(1)
            .unwrap_or("")
            .trim()
            .replace('\\', "/");
        // One letter before the colon is a drive, and `//host` is a share on another machine.
        let is_url = target.starts_with("//") || target.find(':').is_some_and(|colon| colon > 1);
        let entity = match kind {
            "SYSTEM" | "PUBLIC" if is_url => Entity::Url(target),
            "SYSTEM" | "PUBLIC" => {
                let beside = files::path_of(source, self.sources);
                Entity::File(beside.parent().unwrap_or(Path::new("")).join(target))
            }
            _ => Entity::Text,
        };
        self.entities.entry(name.to_owned()).or_insert(entity);
    }

    fn children(&mut self, parent: Node<'_, '_>, file: &mut File) -> Vec<Element> {
        let mut children = Vec::new();
        for node in parent.children().filter(Node::is_element) {
            self.include_before(node.range().start, file, &mut children);
            children.push(self.element(node, file));
        }
        self.include_before(parent.range().end, file, &mut children);
        children
    }

    fn element(&mut self, node: Node<'_, '_>, file: &mut File) -> Element {
        let attribute = |attribute: roxmltree::Attribute<'_, '_>| {
            let name = file
                .span(attribute.range_qname())
                .with(attribute.name().to_ascii_lowercase());
            let value = attribute.value().trim().replace(AMPERSAND, "&");
            (name, file.span(attribute.range_value()).with(value))
        };
        // Those in a namespace, such as `xsi:schemaLocation`, are for other tools.
        let attributes = node
            .attributes()
            .filter(|attribute| attribute.namespace().is_none());
        let (tag, start) = (node.tag_name().name(), node.range().start + 1);
        Element {
            tag: file
                .span(start..start + tag.len())
                .with(tag.to_ascii_lowercase()),
            attributes: attributes.map(attribute).collect(),
            children: self.children(node, file),
        }
    }

    fn include_before(&mut self, offset: usize, file: &mut File, elements: &mut Vec<Element>) {
        while let Some(name) = file
            .references
            .pop_front_if(|name| name.span.start() + OPEN.len() < offset)
        {
            match self.include(&name) {
                Ok(included) => elements.extend(included),
                Err(why) => {
                    self.report
                        .warning(name.span, format!("`&{};` is left out: {why}", *name));
                }
            }
        }
    }

    fn include(&mut self, name: &str) -> Result<Vec<Element>, String> {
        let path = match self.entities.get(name).cloned() {
            Some(Entity::File(path)) => path,
            Some(Entity::Url(url)) => {
                return Err(format!("`{url}` is a URL, and only files are included"));
            }
            Some(Entity::Text) => {
                return Err("it is no file, and only files are included".to_owned());
            }
            None => return Err("no <!ENTITY> has that name".to_owned()),
        };
        let shown = path.display();
        let source = files::open(&path, self.sources)
            .map_err(|why| format!("cannot read `{shown}`: {why}"))?;
        if let Some(cycle) = files::cycle(&self.chain, source, self.sources) {
            return Err(format!("the includes form a cycle: {cycle}"));
        }
        if self.chain.len() >= MAX_DEPTH {
            return Err(format!("includes nest more than {MAX_DEPTH} deep"));
        }
        if !self.included.insert(source) {
            return Err(format!("`{shown}` is already included"));
        }
        let file = self.sources.get(source);
        // No line of a file that is something else may reach a diagnostic.
        if !file.text.trim().is_empty() && !file.text.trim_start().starts_with(['<', '&']) {
            return Err(format!("`{shown}` is not XML"));
        }
        if let Some((span, why)) = file.undecodable.clone() {
            self.report.warning(span, why);
        }
        self.file(source).map_err(|fault| {
            self.report.warning(fault.span, fault.value);
            format!("`{shown}` is not well-formed")
        })
    }
}

fn push_tag(plain: &mut String, tag: &str) {
    let mut rest = tag;
    while let Some(at) = rest.find('&') {
        let is_known = markup::reference(&rest[at..])
            .and_then(xml::entity)
            .is_some();
        plain.push_str(&rest[..at]);
        plain.push_str(if is_known { "&" } else { AMPERSAND });
        rest = &rest[at + 1..];
    }
    plain.push_str(rest);
}
