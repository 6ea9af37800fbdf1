//! `[accounting]`: stores each valid Accounting-Request. docs/configuration.md describes its keys.

use std::path::Path;
use std::sync::Arc;

use diameter_dict::Dictionary;
use diameter_node::accounting::{Database, Server, Store, StoreErrorKind};
use diameter_node::{Builder, Context, Refusal};
use diameter_runtime::base::{
    AccountingRealtimeRequired as Realtime, AccountingRecordNumber, AccountingRecordType,
    AccountingSubSessionId, AcctApplicationId, AcctInterimInterval, Acr, ResultCode,
};
use diameter_runtime::dynamic::MessageView;
use diameter_runtime::raw::{RawAvp, RawMessage};
use diameter_runtime::{Command, DecodeOptions, Deviation, Message};
use serde::{Deserialize, Deserializer};
use toml::Spanned;

use super::config::{Period, Word};
use super::service::{Service, Step};
use super::setup::Setup;
use crate::console::Failure;

pub(super) struct Table(Keys);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Keys {
    store: Spanned<String>,
    interim_interval: Option<Spanned<Period>>,
    realtime_required: Option<Spanned<Word>>,
}

pub(super) fn set_up(setup: &mut Setup<'_>, builder: Builder) -> Result<Builder, Failure> {
    let Setup { config, source, .. } = *setup;
    let Some(Table(keys)) = config.accounting.as_ref().map(Spanned::get_ref) else {
        return Ok(builder);
    };
    let database = Database::new(&within(source.folder(), keys.store.get_ref()))
        .map_err(|error| source.fault(keys.store.span(), error))?;
    let interval = keys.interim_interval.as_ref().map(|period| {
        let Period(length) = period.get_ref();
        let whole = (length.subsec_nanos() == 0).then_some(length.as_secs() as u32);
        whole.ok_or_else(|| source.fault(period.span(), "expected whole seconds"))
    });
    let realtime = keys.realtime_required.as_ref().map(|word| {
        let expected = "expected deliver-and-grant, grant-and-store or grant-and-lose";
        realtime(&word.get_ref().0).ok_or_else(|| source.fault(word.span(), expected))
    });
    let dictionary = setup.dictionary()?.clone();
    for answer in config.answer.values() {
        let name = &answer.command.get_ref().0;
        if name == "271"
            || dictionary
                .commands_named(name)
                .any(|it| it.code() == Acr::CODE)
        {
            let cause = "`[accounting]` answers this command, so this table would never be used";
            return Err(source.fault(answer.command.span(), cause));
        }
    }
    // A record is kept whole and not acted on, so its service's AVPs need not be known (§9.3).
    let known = DecodeOptions::strict()
        .tolerate(Deviation::UnsupportedAvp)
        .tolerate(Deviation::UnlistedValue);
    let tolerated = config.node.get_ref().tolerate.values();
    let options = tolerated.fold(known, |options, it| it.add_to(options));
    let policy = Policy {
        dictionary,
        // The node has judged the length, by its own limit.
        options: options.max_message_length(usize::MAX),
        interval: interval.transpose()?,
        realtime: realtime.transpose()?,
    };
    setup.services.push(Box::new(Opener(database.clone())));
    Ok(
        builder.accounting_untyped(Server::new(database), move |request, cx| {
            std::future::ready(policy.answer(&request, &cx))
        }),
    )
}

/// Makes the path of an SQLite file relative to `folder`.
fn within(folder: &Path, url: &str) -> String {
    let path = match url.trim().split_once(':') {
        Some((scheme, path)) if scheme.eq_ignore_ascii_case("sqlite") => path,
        _ => return url.into(),
    };
    match path.strip_prefix("//").unwrap_or(path) {
        "" | ":memory:" => url.into(),
        path => format!("sqlite:{}", folder.join(path).display()),
    }
}

fn realtime(word: &str) -> Option<Realtime> {
    match word.to_ascii_lowercase().replace('_', "-").as_str() {
        "deliver-and-grant" | "1" => Some(Realtime::DELIVER_AND_GRANT),
        "grant-and-store" | "2" => Some(Realtime::GRANT_AND_STORE),
        "grant-and-lose" | "3" => Some(Realtime::GRANT_AND_LOSE),
        _ => None,
    }
}

struct Policy {
    dictionary: Arc<Dictionary>,
    options: DecodeOptions,
    interval: Option<u32>,
    realtime: Option<Realtime>,
}

impl Policy {
    fn answer(&self, request: &Message, cx: &Context) -> Result<Message, Refusal> {
        let bytes = request.to_bytes()?;
        if let Err(error) = MessageView::decode_with(&self.dictionary, &bytes, &self.options) {
            tracing::debug!(peer = ?cx.peer().host, "refused a record: {error}");
            return error
                .answer(cx.origin())
                .ok_or_else(|| error.result_code().into());
        }
        let raw = RawMessage::parse(&bytes).map_err(Refusal::internal)?;
        let mut answer = raw.answer_as::<Acr>(cx.origin(), ResultCode::SUCCESS)?;
        // `answer_as` echoes nothing of a record whose type is not listed.
        let mut echo = |is: fn(&RawAvp<'_>) -> bool| {
            if !answer.avps.iter().any(|avp| is(&avp)) {
                answer.avps.extend(request.avps.iter().find(is));
            }
        };
        echo(|avp| avp.is::<AccountingRecordType>());
        echo(|avp| avp.is::<AccountingRecordNumber>());
        echo(|avp| avp.is::<AcctApplicationId>());
        echo(|avp| avp.is::<AccountingSubSessionId>());
        if let Some(seconds) = self.interval {
            answer.avps.push::<AcctInterimInterval>(seconds)?;
        }
        if let Some(realtime) = self.realtime {
            answer.avps.push::<Realtime>(realtime)?;
        }
        Ok(answer)
    }
}

/// Finds at the start what only an operator can mend. A store that is down or full may come back.
struct Opener(Database);

impl Service for Opener {
    fn open(&mut self, builder: Builder) -> Step<'_, Result<Builder, Failure>> {
        Box::pin(async {
            match self.0.insert(&[]).await {
                Ok(()) => tracing::info!("accounting records go to {:?}", self.0.to_string()),
                Err(error) if error.kind() == StoreErrorKind::Unusable => {
                    return Err(Failure::Problem(error.to_string()));
                }
                Err(error) => tracing::warn!(?error, "accounting records cannot be stored yet"),
            }
            Ok(builder)
        })
    }
}

impl<'de> Deserialize<'de> for Table {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        super::secret::table("accounting", deserializer).map(Self)
    }
}
