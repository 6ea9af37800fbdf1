//! A message, seen through a dictionary.

use std::fmt;

use diameter_dict::{Application, Command, Dictionary};

use super::judge::Judge;
use super::{AvpView, AvpViews};
use crate::raw::RawAvps;
use crate::{DecodeError, DecodeOptions, Header, Problem, validate};

/// A message whose AVPs have names and values. It borrows the bytes and the dictionary.
#[derive(Clone)]
pub struct MessageView<'a> {
    judge: Judge<'a>,
    bytes: &'a [u8],
    max_depth: usize,
    problems: Vec<Problem>,
}

impl<'a> MessageView<'a> {
    /// Reads exactly one message, and refuses every deviation.
    ///
    /// The header picks the grammar, and an answer with the E bit follows the error grammar. An
    /// application that the dictionary lacks is 3007, and a command that it lacks is 3001.
    pub fn decode(dictionary: &'a Dictionary, bytes: &'a [u8]) -> Result<Self, DecodeError> {
        Self::decode_with(dictionary, bytes, &DecodeOptions::strict())
    }

    /// Reads exactly one message. What `options` tolerates is in [`problems`](Self::problems).
    pub fn decode_with(
        dictionary: &'a Dictionary,
        bytes: &'a [u8],
        options: &DecodeOptions,
    ) -> Result<Self, DecodeError> {
        let header = validate::envelope(bytes, options.max_message_length)
            .map_err(|problem| DecodeError::of_envelope(problem, bytes, options))?;
        let judge = Judge::new(dictionary, header);
        Ok(Self {
            judge,
            bytes,
            max_depth: options.max_depth,
            problems: judge.verdict(bytes, options)?,
        })
    }

    /// Reads as much as can be read, for a tool that shows messages. It fails only if there is no
    /// whole header.
    ///
    /// All that is wrong is in [`problems`](Self::problems), whatever `options` tolerates: only
    /// its limits count. A message over the limit of length is shown, but not checked.
    pub fn inspect(
        dictionary: &'a Dictionary,
        bytes: &'a [u8],
        options: &DecodeOptions,
    ) -> Result<Self, DecodeError> {
        let Some(header) = Header::peek(bytes) else {
            return Self::decode_with(dictionary, bytes, options);
        };
        let judge = Judge::new(dictionary, header);
        Ok(Self {
            judge,
            bytes,
            max_depth: options.max_depth,
            problems: judge.problems(bytes, options),
        })
    }

    /// The header.
    pub fn header(&self) -> Header {
        self.judge.header
    }

    /// The command's name, such as `Accounting-Request`.
    pub fn name(&self) -> Option<&'a str> {
        self.command().map(Command::name)
    }

    /// The definition of the command.
    pub fn command(&self) -> Option<Command<'a>> {
        self.judge.command
    }

    /// The definition of the application that the header names.
    pub fn application(&self) -> Option<Application<'a>> {
        self.judge.scope.application
    }

    /// The AVPs at the top level, in wire order.
    pub fn avps(&self) -> AvpViews<'a> {
        let avps = RawAvps::of_message(self.bytes);
        AvpViews::new(self.judge.scope, avps, self.max_depth)
    }

    /// The first AVP at a path of names, such as `Subscription-Id/Subscription-Id-Data`.
    pub fn get(&self, path: &str) -> Option<AvpView<'a>> {
        self.avps().get(path)
    }

    /// What was tolerated, or what [`inspect`](Self::inspect) found: the first 100 deviations,
    /// and after them the first of each other kind.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// The whole message.
    pub fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }
}

impl fmt::Debug for MessageView<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct(self.name().unwrap_or("MessageView"))
            .field("header", &self.header())
            .field("avps", &self.avps())
            .field("problems", &self.problems)
            .finish()
    }
}
