//! Picks a message's grammar by its header, and hands both to the validator.

use diameter_dict::{Avp, Command, Dictionary};

use super::schema::{Rules, Scope};
use crate::avp::Key;
use crate::base::ResultCode;
use crate::raw::RawAvps;
use crate::validate::{self, Findings, Validator};
use crate::{DecodeError, DecodeOptions, Header, Problem};

/// How often an inspection starts again after a group that cannot be read.
const MAX_RESTARTS: usize = 100;

/// A header, and what the dictionary has for it.
#[derive(Clone, Copy)]
pub(super) struct Judge<'a> {
    pub(super) header: Header,
    pub(super) scope: Scope<'a>,
    pub(super) command: Option<Command<'a>>,
}

impl<'a> Judge<'a> {
    pub(super) fn new(dictionary: &'a Dictionary, header: Header) -> Self {
        Self {
            header,
            scope: Scope::new(dictionary, header.application),
            command: dictionary.command(header.application, header.code, header.is_request()),
        }
    }

    /// What is tolerated in a message whose envelope is right, or the first fault that is not.
    pub(super) fn verdict(
        &self,
        bytes: &[u8],
        options: &DecodeOptions,
    ) -> Result<Vec<Problem>, DecodeError> {
        let rules = self
            .rules()
            .map_err(|problem| DecodeError::new(problem, bytes))?;
        let mut findings = Findings::new(options);
        self.check(rules, bytes, &mut findings).map_err(|problem| {
            let answer = self.command.and_then(Command::answer);
            let answer = answer.map(|answer| Rules::of(answer.grammar()));
            DecodeError::answered_by(problem, bytes, answer, Some(&|key| self.understood(key)))
        })?;
        Ok(findings.into_tolerated())
    }

    /// Every problem that can be found, within the limits of `options`.
    pub(super) fn problems(&self, bytes: &[u8], options: &DecodeOptions) -> Vec<Problem> {
        let envelope = validate::envelope(bytes, options.max_message_length);
        let mut problems = Vec::from_iter(envelope.err());
        if bytes.len() > options.max_message_length {
            return problems;
        }
        let rules = self.rules().unwrap_or_else(|problem| {
            problems.push(problem);
            Rules::ANY
        });

        let tolerant = DecodeOptions::tolerant().max_depth(options.max_depth);
        let mut findings = Findings::new(&tolerant);
        let mut verdict = self.check(rules, bytes, &mut findings);
        let (mut fatal, mut rest) = (Vec::new(), RawAvps::of_message(bytes));
        // A fault that ends the check inside a group leaves the AVPs after that group readable.
        while let Err(problem) = verdict {
            while bytes.len() - rest.as_bytes().len() <= problem.offset() && rest.next().is_some() {
            }
            fatal.push(problem);
            if fatal.len() == MAX_RESTARTS {
                break;
            }
            verdict = self.sequence(Rules::ANY, rest.clone(), &mut findings);
        }
        problems.extend(findings.into_tolerated());
        problems.extend(fatal);
        problems
    }

    fn rules(&self) -> Result<Rules<'a>, Problem> {
        if self.follows_error_grammar() {
            return Ok(Rules::of(self.scope.dictionary.error_answer()));
        }
        let Header {
            code, application, ..
        } = self.header;
        let (result_code, text) = match self.command {
            Some(command) if command.is_error() && !self.header.is_error() => (
                ResultCode::INVALID_HDR_BITS,
                format!("{} has the E bit", command.name()),
            ),
            Some(command) => return Ok(Rules::of(command.grammar())),
            None if self.scope.application.is_none() => (
                ResultCode::APPLICATION_UNSUPPORTED,
                format!("the dictionary has no application {application}"),
            ),
            None => {
                let kind = match self.header.is_request() {
                    true => "request",
                    false => "answer",
                };
                let text = format!("application {application} has no {kind} with the code {code}");
                (ResultCode::COMMAND_UNSUPPORTED, text)
            }
        };
        Err(Problem::fatal(result_code, text))
    }

    /// §7.2, unless the answer's own definition has the E bit.
    fn follows_error_grammar(&self) -> bool {
        !self.header.is_request()
            && self.header.is_error()
            && !self.command.is_some_and(Command::is_error)
    }

    fn check(
        &self,
        rules: Rules<'a>,
        bytes: &[u8],
        findings: &mut Findings<'_>,
    ) -> Result<(), Problem> {
        let proxiable = self
            .command
            .map_or(self.header.is_proxiable(), Command::is_proxiable);
        validate::request_bits(self.header, proxiable)
            .or_else(|problem| findings.report(problem))?;
        self.sequence(rules, RawAvps::of_message(bytes), findings)
    }

    fn sequence(
        &self,
        rules: Rules<'a>,
        avps: RawAvps<'_>,
        findings: &mut Findings<'_>,
    ) -> Result<(), Problem> {
        // Of an unknown command, one cannot say which AVPs its receiver must understand.
        let request = self.command.filter(|command| command.is_request());
        let ignore_m_bit =
            request.is_some_and(|command| command.application().ignores_m_bit_mismatch());
        Validator::new(findings, Some(&|key| self.understood(key)))
            .for_request(request.is_some(), ignore_m_bit)
            .sequence(rules, avps)
    }

    /// The error answer is the base protocol's, and reads alike whatever else is loaded.
    fn understood(&self, key: Key) -> Option<Avp<'a>> {
        self.scope
            .avp(key)
            .filter(|avp| match self.follows_error_grammar() {
                true => avp.dictionary_name() == "base",
                false => avp.is_understood(),
            })
    }
}
