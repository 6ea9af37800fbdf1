//! `[[answer]]`: fixed answers to valid requests, for testing a client.

use std::collections::BTreeMap;
use std::sync::Arc;

use diameter_dict::{Command, Dictionary, Position};
use diameter_node::{Context, Refusal};
use diameter_runtime::base::{ExperimentalResult, OriginHost, OriginRealm, ResultCode};
use diameter_runtime::dynamic::{Draft, MessageView};
use diameter_runtime::raw::{RawAvp, RawMessage};
use diameter_runtime::{
    Application, Avps, CommandFlags, DecodeOptions, Deviation, EncodeError, Header, Message,
    Origin, Outcome,
};
use serde::Deserialize;

use super::config::{self, Config};
use super::source::Source;
use crate::applications;
use crate::console::Failure;

/// An AVP's code and vendor.
type Key = (u32, u32);

const SESSION_ID: Key = (263, 0);
const RESULT_CODE: Key = (268, 0);
const PROXY_INFO: Key = (284, 0);

pub(super) struct Answers {
    /// Kept only if there is a request to judge.
    dictionary: Option<Arc<Dictionary>>,
    options: DecodeOptions,
    /// By Application-Id and command code.
    templates: BTreeMap<(u32, u32), Template>,
}

impl Answers {
    /// `listed` are the node's own `applications`.
    pub(super) fn new(
        config: &Config,
        source: &Source,
        dictionary: Arc<Dictionary>,
        listed: &[Application],
        origin: &Origin,
        options: DecodeOptions,
    ) -> Result<Self, Failure> {
        let mut templates = BTreeMap::new();
        // A table that names its application wins over one that does not.
        for named in [true, false] {
            let mut own = BTreeMap::new();
            for table in config
                .answer
                .values()
                .filter(|it| it.application.is_some() == named)
            {
                for (application, request) in requests(table, source, &dictionary, listed)? {
                    let key = (application, request.code());
                    if templates.contains_key(&key) {
                        continue;
                    }
                    let template =
                        Template::new(table, source, &dictionary, application, request, origin)?;
                    if own.insert(key, template).is_some() {
                        let cause = format!(
                            "{} of application {application} has an answer already",
                            request.name()
                        );
                        return Err(source.fault(table.command.span(), cause));
                    }
                }
            }
            templates.append(&mut own);
        }
        // The node has judged the length, by its own limit.
        let options = options.max_message_length(usize::MAX);
        Ok(Self {
            dictionary: (!templates.is_empty()).then_some(dictionary),
            options,
            templates,
        })
    }

    pub(super) fn applications(&self) -> impl Iterator<Item = Application> {
        let advertised =
            |(id, _): &(u32, u32)| Some(applications::advertised(self.dictionary.as_ref()?, *id));
        self.templates.keys().filter_map(advertised)
    }

    pub(super) fn answer(&self, request: &Message, cx: &Context) -> Result<Message, Refusal> {
        let Header {
            application, code, ..
        } = request.header;
        let template = self.templates.get(&(application, code));
        let Some((template, dictionary)) = template.zip(self.dictionary.as_ref()) else {
            return Err(Refusal::new(
                ResultCode::COMMAND_UNSUPPORTED,
                "no answer is configured for this command",
            ));
        };
        match MessageView::decode_with(dictionary, &request.to_bytes()?, &self.options) {
            Ok(valid) => {
                for problem in valid.problems() {
                    tracing::debug!(peer = ?cx.peer().host, "tolerated: {problem}");
                }
                Ok(template.answer(request))
            }
            Err(error) => {
                tracing::debug!(peer = ?cx.peer().host, "refused a request: {error}");
                error
                    .answer(cx.origin())
                    .ok_or_else(|| error.result_code().into())
            }
        }
    }
}

/// The requests that a table answers, each with its Application-Id.
fn requests<'a>(
    table: &config::Answer,
    source: &Source,
    dictionary: &'a Dictionary,
    listed: &[Application],
) -> Result<BTreeMap<u32, Command<'a>>, Failure> {
    let name = &table.command.get_ref().0;
    let fault = |cause: String| Err(source.fault(table.command.span(), cause));
    let mut named = match name.parse::<u32>() {
        Ok(code) => Vec::from_iter(dictionary.commands().filter(|it| it.code() == code)),
        Err(_) => Vec::from_iter(dictionary.commands_named(name)),
    };
    named.retain(|command| command.is_request());
    if named.is_empty() {
        return fault(format!(
            "no request is named `{name}`; expected one such as ACR, Accounting-Request or 271"
        ));
    } else if named
        .iter()
        .all(|it| it.application().id() == 0 && !it.serves_any_application())
    {
        return fault(format!("the node itself answers `{name}`"));
    }

    let wanted = match &table.application {
        Some(name) => {
            let application = applications::named(dictionary, &name.get_ref().0);
            vec![
                application
                    .map_err(|cause| source.fault(name.span(), cause))?
                    .id(),
            ]
        }
        None if listed.is_empty() => named
            .iter()
            .map(|it| it.application().id())
            .filter(|id| *id != 0)
            .collect(),
        None => listed.iter().map(|application| application.id()).collect(),
    };
    let of_application = |&id: &u32| {
        let serves = |it: &&Command<'_>| it.application().id() == id || it.serves_any_application();
        Some((
            id,
            dictionary.command(id, named.iter().find(serves)?.code(), true)?,
        ))
    };
    let found = BTreeMap::from_iter(wanted.iter().filter_map(of_application));
    if found.is_empty() {
        return fault(format!(
            "`{name}` is in none of the applications {wanted:?}; set `application` to one that has it"
        ));
    }
    Ok(found)
}

/// An answer, but for what it takes from its request.
struct Template {
    is_error: bool,
    parts: Vec<(Key, Part)>,
}

enum Part {
    Given(Avps),
    First,
    All,
}

impl Template {
    fn new(
        table: &config::Answer,
        source: &Source,
        dictionary: &Dictionary,
        application: u32,
        request: Command<'_>,
        origin: &Origin,
    ) -> Result<Self, Failure> {
        let Some(command) = request.answer() else {
            let cause = format!("the dictionary has no answer to {}", request.name());
            return Err(source.fault(table.command.span(), cause));
        };
        let outcome = outcome(&table.result.get_ref().0, dictionary, application);
        let outcome = outcome.map_err(|cause| source.fault(table.result.span(), cause))?;
        let is_error = command.is_error()
            || outcome
                .result_code()
                .is_some_and(ResultCode::is_protocol_error);
        let grammar = if is_error && !command.is_error() {
            dictionary.error_answer()
        } else {
            command.grammar()
        };
        let span = table
            .avps
            .as_ref()
            .map_or(table.command.span(), |avps| avps.span());
        let fault = |cause: String| {
            source.fault(
                span.clone(),
                format_args!("in application {application}: {cause}"),
            )
        };

        let extra = extra(table, dictionary, application, command).map_err(&fault)?;
        let needs_code = grammar
            .rule(RESULT_CODE.0, 0)
            .is_some_and(|rule| rule.min() > 0);
        let own = own(outcome, needs_code, origin).map_err(|error| fault(error.to_string()))?;
        let given = |avp: RawAvp<'_>| (key(&avp), Part::Given(Avps::from_iter([avp])));
        let echoed = grammar
            .rules()
            .filter(|rule| rule.is_echoed() && rule.min() > 0);
        let mut parts = vec![(SESSION_ID, Part::First), (PROXY_INFO, Part::All)];
        parts.extend(echoed.map(|rule| ((rule.avp().code(), rule.avp().vendor()), Part::First)));
        parts.extend(own.iter().map(given));
        parts.retain(|(ours, _)| extra.iter().all(|avp| key(&avp) != *ours));
        parts.extend(extra.iter().map(given));
        parts.sort_by_key(|&((code, vendor), _)| match grammar.rule(code, vendor) {
            _ if (code, vendor) == SESSION_ID => (0, 0),
            Some(rule) if rule.position() == Position::Trailing => (3, rule.index()),
            Some(rule) => (1, rule.index()),
            None => (2, 0),
        });

        let template = Self { is_error, parts };
        let mut header = Header::new(request.code(), application, CommandFlags::REQUEST);
        header
            .flags
            .set(CommandFlags::PROXIABLE, request.is_proxiable());
        template.check(header, dictionary).map_err(fault)?;
        Ok(template)
    }

    fn answer(&self, request: &Message) -> Message {
        let mut answer = Message::new(request.header);
        answer.header.flags = CommandFlags::NONE;
        answer
            .header
            .flags
            .set(CommandFlags::PROXIABLE, request.header.is_proxiable());
        answer.header.flags.set(CommandFlags::ERROR, self.is_error);
        for (wanted, part) in &self.parts {
            let mut found = request.avps.iter().filter(|avp| key(avp) == *wanted);
            match part {
                Part::Given(avps) => answer.avps.extend(avps.iter()),
                Part::First => answer.avps.extend(found.next()),
                Part::All => answer.avps.extend(found),
            }
        }
        answer
    }

    /// The answer to an empty request may lack only what a real request supplies.
    fn check(&self, request: Header, dictionary: &Dictionary) -> Result<(), String> {
        let bytes = self
            .answer(&Message::new(request))
            .to_bytes()
            .map_err(|error| error.to_string())?;
        let trial = MessageView::inspect(dictionary, &bytes, &DecodeOptions::strict())
            .map_err(|error| error.to_string())?;
        for problem in trial.problems() {
            let is_missing =
                problem.deviation() == Some(Deviation::MissingAvp) && problem.path().len() == 1;
            let avp = problem.failed_avp().iter().next().map(|avp| key(&avp));
            match is_missing {
                true if self.parts.iter().any(|(key, _)| Some(*key) == avp) => {}
                true => return Err(format!("{problem}; add it to `avps`")),
                false => return Err(problem.to_string()),
            }
        }
        Ok(())
    }
}

/// Reads `2001`, `DIAMETER_SUCCESS`, `10415:5001`, or the name of an experimental result.
fn outcome(text: &str, dictionary: &Dictionary, application: u32) -> Result<Outcome, String> {
    let plain = |name: &str| {
        name.to_ascii_uppercase()
            .trim_start_matches("DIAMETER_")
            .to_owned()
    };
    let wanted = plain(text);
    let code = |text: &str| text.parse().ok().filter(|code| (1000..6000).contains(code));
    let numbered = match text.split_once(':') {
        Some((vendor, number)) => vendor
            .parse()
            .ok()
            .zip(code(number))
            .map(|(vendor, code)| Outcome::experimental(vendor, code)),
        None => code(text).map(|code| ResultCode(code).into()),
    };
    let named = || {
        let values = dictionary.avp(RESULT_CODE.0, 0)?.values();
        let value = values.iter().find(|value| plain(value.name()) == wanted)?;
        Some(ResultCode(value.number().try_into().ok()?).into())
    };
    // SIP has a Result-Code and 3GPP an experimental result that are both ERROR_USER_UNKNOWN.
    let experimental = || {
        let vendor = dictionary.application(application)?.vendor();
        let found = dictionary
            .experimental_results()
            .filter(|it| plain(it.name()) == wanted);
        let found = found.filter(|it| it.vendor() == vendor || named().is_none());
        let result = found.min_by_key(|it| it.application() != Some(application))?;
        Some(Outcome::experimental(result.vendor(), result.code()))
    };
    numbered.or_else(experimental).or_else(named).ok_or_else(|| {
        format!("`{text}` is no result; expected a code from 1000 to 5999, its name, or VENDOR:CODE for an experimental one")
    })
}

/// The result and the origin. `needs_code` is whether the grammar requires Result-Code.
fn own(outcome: Outcome, needs_code: bool, origin: &Origin) -> Result<Avps, EncodeError> {
    let mut avps = Avps::new();
    avps.push::<OriginHost>(origin.host())?;
    avps.push::<OriginRealm>(origin.realm())?;
    let Some(vendor) = outcome.vendor() else {
        avps.push::<ResultCode>(ResultCode(outcome.code()))?;
        return Ok(avps);
    };
    let result = ExperimentalResult::builder().vendor_id(vendor);
    avps.push::<ExperimentalResult>(result.experimental_result_code(outcome.code()).build())?;
    match (needs_code, outcome.is_success()) {
        (true, true) => avps.push::<ResultCode>(ResultCode::SUCCESS)?,
        (true, false) => avps.push::<ResultCode>(ResultCode::UNABLE_TO_COMPLY)?,
        (false, _) => {}
    }
    Ok(avps)
}

/// A table's `avps`: the short form of JSON, as a TOML table or as text.
fn extra(
    table: &config::Answer,
    dictionary: &Dictionary,
    application: u32,
    command: Command<'_>,
) -> Result<Avps, String> {
    let Some(avps) = &table.avps else {
        return Ok(Avps::new());
    };
    let draft = match avps.get_ref() {
        toml::Value::String(json) => {
            serde_json::from_str::<serde::de::IgnoredAny>(json)
                .map_err(|error| format!("invalid JSON: {error} of the text"))?;
            let message = format!(r#"{{"code": {}, "avps": {json}}}"#, command.code());
            Draft::from_json(&message).map_err(|error| error.to_string())?
        }
        avps => {
            let message = [
                ("code".into(), command.code().into()),
                ("avps".into(), avps.clone()),
            ];
            Draft::deserialize(toml::Table::from_iter(message))
                .map_err(|error| error.message().to_owned())?
        }
    };
    let bytes = draft
        .application(application)
        .flags(CommandFlags::NONE)
        .to_bytes_unchecked(dictionary);
    let bytes = bytes.map_err(|error| error.to_string())?;
    Ok(Message::from(RawMessage::parse(&bytes).map_err(|error| error.to_string())?).avps)
}

fn key(avp: &RawAvp<'_>) -> Key {
    (avp.code(), avp.vendor().unwrap_or(0))
}
