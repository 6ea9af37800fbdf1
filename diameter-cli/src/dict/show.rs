//! `diameter dict show`.

use diameter_dict::{Application, Avp, Command, Dictionary, FlagRule, Grammar};

use crate::console::{Console, Failure};
use crate::dictionaries::Dictionaries;
use crate::printable::Printable;

const MAX_SUGGESTIONS: usize = 8;

/// Shows the AVPs, commands, applications and result codes that have a name or a code
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  diameter dict show Origin-Host
  diameter dict show CCR --dict gx
  diameter dict show 5001
  diameter dict show 10415:1032")]
pub(crate) struct Args {
    /// A name in any letter case, or a number; VENDOR: before it narrows the search to one vendor
    name_or_code: String,
    #[command(flatten)]
    dictionaries: Dictionaries,
}

pub(super) fn run(args: &Args, console: &Console) -> Result<(), Failure> {
    let dictionary = args.dictionaries.load(console)?;
    let query = Query::new(&args.name_or_code, &dictionary);
    let entries = find(&query, &dictionary);
    if entries.is_empty() {
        let hint = match suggestions(query.name, &dictionary) {
            names if names.is_empty() => String::new(),
            names => format!("; did you mean {}?", names.join(", ")),
        };
        console.problem(format_args!(
            "nothing has the name or code `{}`{hint}",
            args.name_or_code
        ));
    }
    for (index, entry) in entries.iter().enumerate() {
        console.print(if index > 0 { "\n" } else { "" });
        for line in entry {
            console.print(format_args!("{}\n", Printable(line)));
        }
    }
    Ok(())
}

struct Query<'a> {
    vendor: Option<&'a str>,
    name: &'a str,
    code: Option<u32>,
    dictionary: &'a Dictionary,
}

impl<'a> Query<'a> {
    fn new(text: &'a str, dictionary: &'a Dictionary) -> Self {
        let (vendor, name) = text
            .trim()
            .split_once(':')
            .map_or((None, text.trim()), |(vendor, name)| (Some(vendor), name));
        let code = match name.strip_prefix("0x") {
            Some(digits) => u32::from_str_radix(digits, 16).ok(),
            None => name.parse().ok(),
        };
        Self {
            vendor,
            name,
            code,
            dictionary,
        }
    }

    fn matches(&self, name: &str, code: u32, vendor: u32) -> bool {
        let vendor_name = if vendor == 0 {
            Some("IETF")
        } else {
            self.dictionary.vendor_name(vendor)
        };
        let is_vendor = |wanted: &str| {
            wanted.parse() == Ok(vendor)
                || vendor_name.is_some_and(|name| name.eq_ignore_ascii_case(wanted))
        };
        let short = name.strip_prefix("DIAMETER_").unwrap_or(name);
        (self.code == Some(code)
            || [name, short]
                .iter()
                .any(|name| name.eq_ignore_ascii_case(self.name)))
            && self.vendor.is_none_or(is_vendor)
    }
}

/// The lines that describe one thing.
type Entry = Vec<String>;

fn find(query: &Query<'_>, dictionary: &Dictionary) -> Vec<Entry> {
    let mut entries = Vec::new();
    let aliased = dictionary
        .avp_named(query.name)
        .map(|avp| (avp.code(), avp.vendor()));
    for avp in dictionary.avps() {
        let name = if aliased == Some((avp.code(), avp.vendor())) {
            query.name
        } else {
            avp.name()
        };
        if query.matches(name, avp.code(), avp.vendor()) {
            entries.push(avp_entry(avp, dictionary));
        }
    }
    for command in dictionary.commands() {
        let mut names = command.short_name().into_iter().chain([command.name()]);
        if names.any(|name| query.matches(name, command.code(), command.application().vendor())) {
            entries.push(command_entry(command));
        }
    }
    for application in dictionary.applications() {
        let names = [application.name(), application.dictionary_name()];
        if names
            .iter()
            .any(|name| query.matches(name, application.id(), application.vendor()))
        {
            entries.push(application_entry(application, dictionary));
        }
    }
    for value in dictionary.avp(268, 0).map_or(&[][..], Avp::values) {
        if query.matches(value.name(), value.number() as u32, 0) {
            entries.push(vec![format!(
                "{}: Result-Code {}",
                value.name(),
                value.number()
            )]);
        }
    }
    for result in dictionary.experimental_results() {
        if query.matches(result.name(), result.code(), result.vendor()) {
            let scope = result
                .application()
                .map(|id| format!(" in application {id}"))
                .unwrap_or_default();
            entries.push(vec![
                format!(
                    "{}: Experimental-Result-Code {}{}{scope}",
                    result.name(),
                    result.code(),
                    of_vendor(result.vendor(), dictionary)
                ),
                format!("  defined at {}", result.place()),
            ]);
        }
    }
    entries
}

fn avp_entry(avp: Avp<'_>, dictionary: &Dictionary) -> Entry {
    let format = avp
        .octet_format()
        .map(|format| format!(" ({format})"))
        .unwrap_or_default();
    let mut lines = vec![
        format!(
            "{}: AVP {}{}, {}{format}, {}",
            avp.name(),
            avp.code(),
            of_vendor(avp.vendor(), dictionary),
            avp.data_type(),
            m_bit(avp)
        ),
        format!("  defined at {}", avp.place()),
    ];
    lines.extend(
        avp.values()
            .iter()
            .map(|value| format!("  {:>6}  {}", value.number(), value.name())),
    );
    let unnamed = avp.unnamed_values().map(|range| range.into_inner());
    lines.extend(unnamed.map(|(first, last)| format!("  {first:>6}  to {last}, with no names")));
    lines.extend(
        avp.bits()
            .iter()
            .map(|bit| format!("  bit {:>2}  {}", bit.number(), bit.name())),
    );
    let grammar = avp.grammar().map(grammar_lines).unwrap_or_default();
    lines.extend(grammar.iter().cloned());
    for application in dictionary.applications() {
        let Some(variant) = application.avp(avp.code(), avp.vendor()) else {
            continue;
        };
        let own_grammar = variant
            .grammar()
            .map(grammar_lines)
            .filter(|own| *own != grammar);
        if own_grammar.is_some() || variant.m_bit() != avp.m_bit() {
            lines.push(format!(
                "  in {} ({}): {}",
                application.name(),
                application.id(),
                m_bit(variant)
            ));
            lines.extend(own_grammar.into_iter().flatten());
        }
    }
    lines
}

fn command_entry(command: Command<'_>) -> Entry {
    let application = command.application();
    let any = if command.serves_any_application() {
        ", and of any other"
    } else {
        ""
    };
    let mut lines = vec![
        format!(
            "{}: command {} of {} ({}){any}",
            title(command),
            command.code(),
            application.name(),
            application.id()
        ),
        origin(command.place(), application.spec()),
    ];
    lines.extend(grammar_lines(command.grammar()));
    lines
}

fn application_entry(application: Application<'_>, dictionary: &Dictionary) -> Entry {
    let mut lines = vec![
        format!(
            "{}: application {}{}, {}",
            application.name(),
            application.id(),
            of_vendor(application.vendor(), dictionary),
            application.kind()
        ),
        origin(application.place(), application.spec()),
    ];
    lines.extend(
        application
            .commands()
            .map(|command| format!("  {:>8}  {}", command.code(), title(command))),
    );
    lines
}

fn title(command: Command<'_>) -> String {
    match command.short_name() {
        Some(short) => format!("{} ({short})", command.name()),
        None => command.name().to_owned(),
    }
}

fn m_bit(avp: Avp<'_>) -> &'static str {
    match avp.m_bit() {
        FlagRule::Must => "M bit set",
        FlagRule::MustNot => "M bit clear",
        _ => "M bit optional",
    }
}

fn of_vendor(vendor: u32, dictionary: &Dictionary) -> String {
    match dictionary.vendor_name(vendor) {
        _ if vendor == 0 => String::new(),
        Some(name) => format!(" of {name} ({vendor})"),
        None => format!(" of vendor {vendor}"),
    }
}

fn origin(place: diameter_dict::Place, spec: Option<&str>) -> String {
    format!(
        "  defined at {place}{}",
        spec.map(|spec| format!(", from {spec}"))
            .unwrap_or_default()
    )
}

fn grammar_lines(grammar: Grammar<'_>) -> Vec<String> {
    grammar
        .to_string()
        .lines()
        .map(|line| format!("    {line}"))
        .collect()
}

/// Names that hold `wanted`, or are a slip or two away from it, the closest first.
fn suggestions<'a>(wanted: &str, dictionary: &'a Dictionary) -> Vec<&'a str> {
    let wanted = wanted.to_ascii_lowercase();
    let names = dictionary
        .avps()
        .map(Avp::name)
        .chain(dictionary.commands().map(Command::name));
    let rank = |name: &'a str| {
        let folded = name.to_ascii_lowercase();
        let distance = strsim::osa_distance(&folded, &wanted);
        (distance <= 2 || folded.contains(&wanted)).then_some((distance, name))
    };
    let mut ranked: Vec<_> = names
        .filter(|_| (3..100).contains(&wanted.len()))
        .filter_map(rank)
        .collect();
    ranked.sort_unstable();
    ranked.dedup();
    ranked
        .into_iter()
        .take(MAX_SUGGESTIONS)
        .map(|(_, name)| name)
        .collect()
}
