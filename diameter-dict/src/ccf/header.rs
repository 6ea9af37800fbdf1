//! The first line of a grammar: `Name ::= < Diameter Header: ... >` or `< AVP Header: ... >`.

use super::{Head, Parsed, Parser};
use crate::document::{Command, ErrorAnswer, GroupHeader, Name, VendorRef};

impl Parser<'_> {
    pub(super) fn head(&mut self) -> Head {
        let start = self.cursor;
        let Some(name) = self.defined_name() else {
            return Head::Absent;
        };
        self.header(name).unwrap_or_else(|fault| {
            self.recover(fault, start);
            Head::Faulty
        })
    }

    /// Takes `Name ::=` or `< Name > ::=`, or else nothing.
    pub(super) fn defined_name(&mut self) -> Option<Name> {
        let start = self.cursor;
        self.cursor.eat('<');
        let name = self.name();
        self.cursor.eat('>');
        if name.is_some() && self.cursor.eat(':') {
            self.cursor.eat(':');
            if self.cursor.eat('=') {
                return name;
            }
        }
        self.cursor = start;
        None
    }

    fn header(&mut self, name: Name) -> Parsed<Head> {
        self.cursor.eat('<');
        // RFC 6733 §3.2 itself prints a stray quote here.
        self.cursor.eat('"');
        if self.keyword(&["avp-header"]) {
            self.group_header(name)
        } else if self.keyword(&["diameter-header"]) {
            self.command_header(name)
        } else {
            Err(self.unexpected("`< Diameter Header:` or `< AVP Header:`"))
        }
    }

    fn group_header(&mut self, name: Name) -> Parsed<Head> {
        let code = self
            .number()?
            .ok_or_else(|| self.expected("the AVP's code"))?;
        self.cursor.eat(',');
        self.keyword(&["vendor-id", "vendorid", "vendor"]);
        let vendor = match self.cursor.starts_line {
            true => self
                .number()?
                .map(|id| id.span.with(VendorRef::Id(id.value))),
            false => self
                .name()
                .map(|name| name.span.with(VendorRef::parse(&name))),
        };
        match self.cursor.eat('>') {
            true => Ok(Head::Group(GroupHeader { name, code, vendor })),
            false => Err(self.expected("`>`")),
        }
    }

    fn command_header(&mut self, name: Name) -> Parsed<Head> {
        if self.keyword(&["code"]) {
            self.flags(&mut Command::new(name.clone(), name.span.with(0), false))?;
            return Ok(Head::ErrorAnswer(ErrorAnswer {
                name,
                rules: Vec::new(),
            }));
        }
        let code = self
            .number()?
            .ok_or_else(|| self.expected("the command's code"))?;
        let mut command = Command::new(name, code, false);
        self.flags(&mut command)?;
        Ok(Head::Command(command))
    }

    /// The flags and the Application-Id in any order, up to `>`.
    fn flags(&mut self, command: &mut Command) -> Parsed<()> {
        while !self.cursor.eat('>') {
            if self.cursor.eat(',')
                || self.keyword(&["application-id", "applicationid", "app-id"])
                || (!self.cursor.starts_line && (self.cursor.eat('[') || self.cursor.eat(']')))
            {
                continue;
            }
            if self.keyword(&["req"]) {
                command.request = true;
            } else if self.keyword(&["pxy"]) {
                command.proxiable = true;
            } else if self.keyword(&["err"]) {
                command.error = true;
            } else if command.application.is_none()
                && let Some(id) = self.number()?
            {
                command.application = Some(id);
            } else {
                return Err(self.expected("`REQ`, `PXY`, `ERR`, an Application-Id or `>`"));
            }
        }
        Ok(())
    }

    /// Takes one of `keywords`, in any case and with a space for its hyphen, and a `:` or `=` after it.
    fn keyword(&mut self, keywords: &[&str]) -> bool {
        let mut ahead = self.cursor;
        let mut words = Vec::new();
        let mut longest = None;
        for _ in 0..2 {
            let Some(word) = ahead.word() else { break };
            words.push(word.to_ascii_lowercase());
            if keywords.contains(&words.join("-").as_str()) {
                longest = Some(ahead);
            }
        }
        let Some(after) = longest else { return false };
        self.cursor = after;
        let _ = self.cursor.eat(':') || self.cursor.eat('=');
        true
    }
}
