//! Finds a draft's command and application, and writes the message around its AVPs.

use diameter_dict::{Application, Command, Dictionary};

use super::avps::{AvpWriter, Item, fits_24_bits};
use super::fault::{Fault, quoted};
use super::node::{Field, Node, parse_integer};
use super::{COMMAND_RESERVED, Draft};
use crate::base::{AcctApplicationId, AuthApplicationId, ResultCode, VendorSpecificApplicationId};
use crate::dynamic::schema::Scope;
use crate::raw::{RawAvp, RawAvps};
use crate::{CommandFlags, Header};

/// The last four tell where a capture had the message, and are not part of it.
#[rustfmt::skip]
const KEYS: [&str; 16] = [
    "command", "code", "application", "flags", "reserved", "hop_by_hop", "end_to_end", "version",
    "length", "avps", "rest", "problems", "frame", "time", "source", "destination",
];

/// What a draft says of the message as a whole.
pub(super) struct Outline<'a> {
    dictionary: &'a Dictionary,
    checked: bool,
    command: Option<&'a str>,
    code: Option<u32>,
    application: Option<u32>,
    flags: Option<CommandFlags>,
    reserved: u8,
    hop_by_hop: u32,
    end_to_end: u32,
    version: u32,
    length: Option<u32>,
    avps: Vec<Item<'a>>,
    rest: Vec<u8>,
    pub(super) problems: &'a [Node],
}

impl<'a> Outline<'a> {
    pub(super) fn read(
        draft: &'a Draft,
        dictionary: &'a Dictionary,
        checked: bool,
    ) -> Result<Self, Fault> {
        #[rustfmt::skip]
        let [
            command, code, application, flags, reserved, hop_by_hop, end_to_end, version,
            length, avps, rest, problems, ..
        ] = Field::all(&draft.keys, KEYS)?;
        let mut avps = avps.read(Item::all)?.unwrap_or_default();
        avps.extend(draft.added.iter().map(Item::named));
        Item::session_id_first(&mut avps);
        let flags = flags.read(|node| node.flags("RPET"))?;
        let problems = problems.read(|node| match node {
            Node::List(problems) => Ok(problems.as_slice()),
            _ => Err(node.is_not("a list")),
        })?;
        Ok(Self {
            dictionary,
            checked,
            command: command.read(Node::text)?,
            code: code.read(|node| node.unsigned(24))?,
            application: application.read(|node| application_id(dictionary, node))?,
            flags: flags.map(CommandFlags::from_bits),
            reserved: reserved
                .read(|node| node.reserved(COMMAND_RESERVED))?
                .unwrap_or(0),
            hop_by_hop: hop_by_hop.read(|node| node.unsigned(32))?.unwrap_or(0),
            end_to_end: end_to_end.read(|node| node.unsigned(32))?.unwrap_or(0),
            version: version
                .read(|node| node.unsigned(8))?
                .unwrap_or(Header::VERSION.into()),
            length: length.read(|node| node.unsigned(24))?,
            avps,
            rest: rest.read(Node::hex)?.unwrap_or_default(),
            problems: problems.unwrap_or_default(),
        })
    }

    pub(super) fn write(&self) -> Result<Vec<u8>, Fault> {
        let commands = self.commands()?;
        let serving = |id| {
            let found = commands.iter().filter_map(|named| {
                let found = self
                    .dictionary
                    .command(id, named.code(), named.is_request());
                found.map(|found| (found, named.application().id() != id))
            });
            // The application's own, before one of the same name that it merely has a code for.
            found.min_by_key(|(_, foreign)| *foreign).map(|(it, _)| it)
        };
        let first = commands.first().copied();
        if let Some(id) = self.application {
            return self.write_as(serving(id).or(first), id);
        }
        let Some(first) = first else {
            return self.write_as(None, 0);
        };

        let message = self.write_as(Some(first), first.application().id())?;
        let avps = RawAvps::of_message(&message);
        let stated = application_ids(avps.clone()).find_map(|id| Some((serving(id)?, id)));
        let (command, id) = stated.unwrap_or_else(|| {
            let fitting = commands
                .iter()
                .min_by_key(|it| (strangers(**it, &avps), !it.serves_any_application()));
            let command = fitting.copied().unwrap_or(first);
            (command, command.application().id())
        });
        if (command.code(), id) == (first.code(), first.application().id()) {
            return Ok(message);
        }
        self.write_as(Some(command), id)
    }

    /// The commands that the draft may mean, by Application-Id. A code needs no definition.
    fn commands(&self) -> Result<Vec<Command<'a>>, Fault> {
        let dictionary = self.dictionary;
        let name = self.command.unwrap_or_default();
        let mut commands: Vec<_> = dictionary.commands_named(name).collect();
        match (self.code, commands.first().copied()) {
            (None, Some(_)) => {}
            (None, None) if self.command.is_none() => {
                return Err(Fault::new("`command` or `code` is required"));
            }
            (None, None) => {
                let names = dictionary
                    .commands()
                    .map(|it| [Some(it.name()), it.short_name()]);
                let fault = Fault::unknown("command", name, names.flatten().flatten());
                return Err(fault.within("command"));
            }
            (Some(code), Some(named)) => {
                commands.retain(|command| command.code() == code);
                if commands.is_empty() {
                    let (name, its) = (quoted(name), named.code());
                    let cause = format!("{name} has the code {its}, not {code}");
                    return Err(Fault::new(cause).within("command"));
                }
            }
            (Some(code), None) => {
                let request = self.is_request().unwrap_or(true);
                let coded = |it: &Command<'_>| it.code() == code && it.is_request() == request;
                commands.extend(dictionary.commands().filter(coded));
                commands.sort_by_key(|command| command.application().id());
            }
        }
        Ok(commands)
    }

    fn write_as(&self, command: Option<Command<'a>>, application: u32) -> Result<Vec<u8>, Fault> {
        let code = self.code.or(command.map(Command::code)).unwrap_or_default();
        let placed = |fault: Fault| match command {
            Some(command) => fault.within(command.name()),
            None => fault.within(format_args!("command {code}")),
        };
        let scope = Scope::new(self.dictionary, application);
        let mut message = vec![0; Header::LENGTH];
        AvpWriter::new(&mut message, scope, self.checked)
            .sequence(command.map(Command::grammar), &self.avps)
            .map_err(placed)?;
        message.extend_from_slice(&self.rest);

        let flags = self.flags_of(command, &message).map_err(placed)?;
        let mut header = Header::new(code, application, flags);
        header.flags |= CommandFlags::from_bits(self.reserved);
        (header.hop_by_hop, header.end_to_end) = (self.hop_by_hop, self.end_to_end);
        let length = match self.length {
            Some(length) => length,
            None => fits_24_bits(message.len()).map_err(placed)?,
        };
        message[..Header::LENGTH].copy_from_slice(&header.to_wire());
        message[..4].copy_from_slice(&(self.version << 24 | length).to_be_bytes());
        Ok(message)
    }

    fn flags_of(
        &self,
        command: Option<Command<'_>>,
        message: &[u8],
    ) -> Result<CommandFlags, Fault> {
        let Some(command) = command else {
            return Ok(self.flags.unwrap_or(CommandFlags::REQUEST));
        };
        if self.checked && self.is_request() == Some(!command.is_request()) {
            let cause = match command.is_request() {
                true => "a request needs R",
                false => "an answer cannot have R",
            };
            return Err(Fault::new(cause).within("flags"));
        }
        if let Some(flags) = self.flags {
            return Ok(flags);
        }
        // §7.1.3: a protocol error is sent with the E bit.
        let result = RawAvps::of_message(message).first::<ResultCode>();
        let result = result.and_then(|avp| avp.value::<ResultCode>().ok());
        let failed = !command.is_request() && result.is_some_and(ResultCode::is_protocol_error);
        let mut flags = CommandFlags::NONE;
        flags.set(CommandFlags::REQUEST, command.is_request());
        flags.set(CommandFlags::PROXIABLE, command.is_proxiable());
        flags.set(CommandFlags::ERROR, command.is_error() || failed);
        Ok(flags)
    }

    fn is_request(&self) -> Option<bool> {
        self.flags
            .map(|flags| flags.contains(CommandFlags::REQUEST))
    }
}

/// A number, an application's name, or the name of the dictionary that defines it.
fn application_id(dictionary: &Dictionary, node: &Node) -> Result<u32, Fault> {
    let name = match node {
        Node::Text(name) if parse_integer(name).is_none() => name,
        _ => return node.unsigned(32),
    };
    let names = || {
        let own = dictionary.applications().map(|it| (it.name(), it));
        own.chain(
            dictionary
                .applications()
                .map(|it| (it.dictionary_name(), it)),
        )
    };
    names()
        .find(|(known, _)| known.eq_ignore_ascii_case(name))
        .map(|(_, application)| Application::id(application))
        .ok_or_else(|| Fault::unknown("application", name, names().map(|(name, _)| name)))
}

/// The applications that a message names in its AVPs.
fn application_ids(avps: RawAvps<'_>) -> impl Iterator<Item = u32> {
    let groups = avps.clone().flatten();
    let groups = groups.filter(RawAvp::is::<VendorSpecificApplicationId>);
    avps.chain(groups.flat_map(|group| group.members()))
        .flatten()
        .filter(|avp| avp.is::<AuthApplicationId>() || avp.is::<AcctApplicationId>())
        .filter_map(|avp| avp.value().ok())
}

/// How many of the AVPs a command has no rule for.
fn strangers(command: Command<'_>, avps: &RawAvps<'_>) -> usize {
    let rule = |avp: &RawAvp<'_>| {
        command
            .grammar()
            .rule(avp.code(), avp.vendor().unwrap_or(0))
    };
    let avps = avps.clone().flatten();
    avps.filter(|avp| rule(avp).is_none()).count()
}
