//! Gathers the table rows, definitions and grammars that speak of the same AVP.

use std::collections::HashMap;
use std::ops::Range;

use super::definition::{self, Definition};
use super::outline::Clause;
use super::table::Row;
use super::{Doubts, name, page, range};
use crate::document::Group;
use crate::terms::DataType;

/// How many places that give an AVP's code or type are compared.
pub(super) const MOST_PLACES: usize = 32;

/// All that the spec says of its AVPs.
#[derive(Default)]
pub(super) struct Claims<'l, 'a> {
    pub(super) avps: Vec<Claim<'l, 'a>>,
    by_name: HashMap<String, usize>,
    by_code: HashMap<u32, usize>,
    by_clause: HashMap<&'a str, usize>,
}

/// All that it says of one.
#[derive(Default)]
pub(super) struct Claim<'l, 'a> {
    pub(super) name: String,
    pub(super) span: Range<usize>,
    pub(super) rows: Vec<Row<'a>>,
    pub(super) definitions: Vec<Definition<'l, 'a>>,
    /// Each with the clause that prints it.
    pub(super) groups: Vec<(&'a str, Group)>,
}

impl<'l, 'a> Claims<'l, 'a> {
    /// Takes a table's row. All rows come before any clause.
    pub(super) fn add_row(&mut self, row: Row<'a>) {
        let index = self.index(&row.name, row.span.clone());
        if let Some(code) = row.code.filter(|_| !row.reused) {
            self.by_code.entry(code).or_insert(index);
        }
        if let Some(clause) = row.defined_in {
            self.by_clause.entry(clause).or_insert(index);
        }
        self.avps[index].rows.push(row);
    }

    pub(super) fn add_clause(
        &mut self,
        clause: &Clause<'l, 'a>,
        groups: Vec<Group>,
        doubts: &mut Doubts,
    ) {
        let heading = definition::heading_name(clause);
        let mut definitions = definition::definitions(clause);
        let titled = self.named(&heading).filter(|_| definitions.len() < 2);
        if definitions.is_empty() && titled.is_some() {
            let span = page::span(clause.title);
            definitions.push(Definition {
                name: heading.clone(),
                span,
                code: None,
                data_type: None,
                text: clause.body,
            });
        }
        let mut subject = None;
        for definition in definitions {
            let name = if definition.name.is_empty() {
                &heading
            } else {
                &definition.name
            };
            let listed = titled
                .or_else(|| self.named(name))
                .or_else(|| match definition.code {
                    Some(code) => self
                        .by_code
                        .get(&code)
                        .copied()
                        .filter(|&at| self.avps[at].definitions.is_empty()),
                    None => self.by_clause.get(clause.number).copied(),
                });
            let index = listed.unwrap_or_else(|| self.index(name, definition.span.clone()));
            self.check_name(index, name, definition.span.clone(), doubts);
            self.avps[index].definitions.push(definition);
            subject = Some(index);
        }
        let alone = groups.len() == 1;
        for group in groups {
            let Some(header) = &group.header else {
                continue;
            };
            let span = range(header.name.span);
            let grouped =
                |&at: &usize| self.avps[at].groups.is_empty() && self.avps[at].is_grouped();
            let owner = subject
                .filter(grouped)
                .filter(|_| alone)
                .or_else(|| self.named(&header.name));
            let index = owner.unwrap_or_else(|| self.index(&header.name, span.clone()));
            self.check_name(index, &header.name, span, doubts);
            self.avps[index].groups.push((clause.number, group));
        }
    }

    fn named(&self, name: &str) -> Option<usize> {
        self.by_name.get(&name::key(name)).copied()
    }

    fn index(&mut self, name: &str, span: Range<usize>) -> usize {
        *self.by_name.entry(name::key(name)).or_insert_with(|| {
            self.avps.push(Claim {
                name: name.to_owned(),
                span,
                ..Claim::default()
            });
            self.avps.len() - 1
        })
    }

    /// Grammars may use either name, so both lead to the AVP from now on.
    fn check_name(&mut self, index: usize, name: &str, span: Range<usize>, doubts: &mut Doubts) {
        let listed = &self.avps[index].name;
        let initials: String = listed
            .split('-')
            .filter_map(|word| word.chars().next())
            .collect();
        if name::key(listed) != name::key(name) && name != initials {
            doubts.add(span, format!("`{name}` is taken to mean `{listed}`"));
            doubts
                .aliases
                .entry(name::key(name))
                .or_insert_with(|| listed.clone());
        }
    }
}

impl Claim<'_, '_> {
    fn is_grouped(&self) -> bool {
        let defined = self
            .definitions
            .iter()
            .map(|definition| definition.data_type);
        defined
            .chain(self.rows.iter().map(|row| row.data_type))
            .take(MOST_PLACES)
            .any(|stated| stated == Some(DataType::Grouped))
    }
}
