//! The requests of a file, with what they leave out filled in.

use std::io::Read;

use diameter_dict::Dictionary;
use diameter_runtime::base::{
    AcctApplicationId, Cer, DestinationRealm, Dpr, Dwr, OriginHost, OriginRealm, SessionId,
};
use diameter_runtime::dynamic::{Draft, MessageView};
use diameter_runtime::raw::RawMessage;
use diameter_runtime::{Application, Command, DecodeOptions, EncodeError, Message};

use super::{Args, Link};
use crate::console::{self, Console, Failure};
use crate::input::{self, Place, Sink};
use crate::{applications, encode, text};

/// The whole file is held, since the CER must name every application in it.
const MAX_FILE: u64 = 256 << 20;

/// What is filled in where a request has none.
const FILLED: [&str; 4] = [
    "Session-Id",
    "Origin-Host",
    "Origin-Realm",
    "Destination-Realm",
];

pub(crate) struct Request {
    pub(crate) place: Place,
    message: Message,
    /// Which of `FILLED` hold a stand-in.
    filled: [bool; 4],
}

impl Request {
    /// The request as it is sent on this link.
    pub(crate) fn on(&self, link: &Link) -> Result<Message, EncodeError> {
        let [session_id, host, realm, destination] = self.filled;
        let mut message = Message::new(self.message.header);
        let (avps, origin) = (&mut message.avps, link.node.origin());
        for avp in self.message.avps.iter() {
            if session_id && avp.is::<SessionId>() {
                avps.push::<SessionId>(link.node.session_id())?;
            } else if host && avp.is::<OriginHost>() {
                avps.push::<OriginHost>(origin.host())?;
            } else if realm && avp.is::<OriginRealm>() {
                avps.push::<OriginRealm>(origin.realm())?;
            } else if destination && avp.is::<DestinationRealm>() {
                avps.push::<DestinationRealm>(link.realm.as_str())?;
            } else {
                avps.push_raw(avp);
            }
        }
        Ok(message)
    }

    pub(crate) fn application_id(&self) -> u32 {
        self.message.header.application
    }

    pub(super) fn application(&self, dictionary: &Dictionary) -> Application {
        let id = self.application_id();
        let is_accounting = self
            .message
            .avps
            .iter()
            .any(|avp| avp.is::<AcctApplicationId>());
        match dictionary.application(id) {
            None if is_accounting => Application::acct(id),
            _ => applications::advertised(dictionary, id),
        }
    }
}

/// Reports each faulty request, and fails if there is one: half a dialogue is worse than none.
pub(super) fn read(
    args: &Args,
    dictionary: &Dictionary,
    console: &Console,
) -> Result<Vec<Request>, Failure> {
    let content = console.read(&args.file, MAX_FILE)?;
    let mut reader = Reader {
        args,
        dictionary,
        console,
        name: console::name(&args.file),
        requests: Vec::new(),
        skipped: 0,
        faults: 0,
    };
    match is_json(&content) {
        true => encode::read_drafts(&content[..], &args.limits, |position, draft| {
            reader.draft(draft, &position.into())
        }),
        false => input::read(&content[..], args.limits.max_size, &mut reader),
    }
    .map_err(|error| Failure::unreadable(&args.file, &error))?;

    let Reader {
        name,
        requests,
        skipped,
        faults,
        ..
    } = reader;
    if skipped > 0 {
        console.warning(format_args!(
            "{name}: left out answers, and requests that belong to another link: {skipped}"
        ));
    }
    if faults > 0 {
        Err(Failure::Problem(format!("{name}: nothing was sent")))
    } else if requests.is_empty() {
        Err(Failure::Problem(format!("{name}: no request was found")))
    } else {
        Ok(requests)
    }
}

fn is_json(content: &[u8]) -> bool {
    let Ok(text) = text::utf8(content) else {
        return false;
    };
    let mut marks = text
        .bytes()
        .map_while(Result::ok)
        .filter(|byte| !byte.is_ascii_whitespace() && *byte != b'[');
    marks.next() == Some(b'{')
}

struct Reader<'a> {
    args: &'a Args,
    dictionary: &'a Dictionary,
    console: &'a Console,
    name: String,
    requests: Vec<Request>,
    skipped: u64,
    faults: u64,
}

impl Reader<'_> {
    fn draft(&mut self, draft: Result<Draft, String>, place: &Place) {
        match draft.and_then(|draft| self.request(draft, *place)) {
            Ok(Some(request)) => self.requests.push(request),
            Ok(None) => self.skipped += 1,
            Err(cause) => self.problem(place, &cause),
        }
    }

    fn request(&self, mut draft: Draft, place: Place) -> Result<Option<Request>, String> {
        let Self {
            args, dictionary, ..
        } = *self;
        let written = encode::encode(&draft, dictionary, &args.limits, true)?;
        let written = MessageView::inspect(dictionary, &written, &DecodeOptions::tolerant())
            .map_err(|error| error.to_string())?;
        let header = written.header();
        if !header.is_request()
            || header.application == 0 && [Cer::CODE, Dpr::CODE].contains(&header.code)
        {
            return Ok(None);
        }
        let filled = FILLED.map(|name| {
            let is_wanted = match written.command() {
                Some(command) => command.grammar().rule_named(name).is_some(),
                None => header.is_proxiable() || name.starts_with("Origin"),
            };
            is_wanted && written.get(name).is_none()
        });
        for (name, _) in FILLED.iter().zip(filled).filter(|(_, filled)| *filled) {
            draft = draft.avp(name, &args.origin_host);
        }
        let bytes = encode::encode(
            &draft.application(header.application),
            dictionary,
            &args.limits,
            args.unchecked,
        )?;
        let message =
            RawMessage::parse(&bytes).and_then(|raw| raw.check().map(|()| Message::from(raw)));
        let message = message
            .map_err(|error| format!("its framing is broken, so it cannot be sent: {error}"))?;
        Ok(Some(Request {
            place,
            message,
            filled,
        }))
    }
}

impl Sink for Reader<'_> {
    /// By way of JSON, which lets a message keep the problems that it was captured with.
    fn message(&mut self, bytes: &[u8], place: &Place) {
        let options = self.args.limits.apply(DecodeOptions::tolerant());
        match MessageView::inspect(self.dictionary, bytes, &options) {
            Ok(message) if place.path.is_some() && message.header().code == Dwr::CODE => {
                self.skipped += 1
            }
            Ok(message) => self.draft(
                Draft::from_json(&message.to_json()).map_err(|error| error.to_string()),
                place,
            ),
            Err(error) => self.problem(place, &error.to_string()),
        }
    }

    fn problem(&mut self, place: &Place, text: &str) {
        self.faults += 1;
        self.console
            .problem(format_args!("{}: {place}: {text}", self.name));
    }
}
