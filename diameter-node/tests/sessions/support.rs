//! Messages of NASREQ and credit control, and a server whose answers the request dictates.

pub(crate) use diameter_node::session::{Client, End, Error, Server, ServerBuilder, Session};
pub(crate) use parking_lot::Mutex;
use serde::{Deserialize, Serialize};

pub(crate) use crate::credit_control::{CcRequestType, Cca, Ccr};
pub(crate) use crate::nasreq::{Aaa, Aar};
pub(crate) use crate::wire::*;

pub(crate) const LOGOUT: TerminationCause = TerminationCause::DIAMETER_LOGOUT;
pub(crate) const ONLY: ReAuthRequestType = ReAuthRequestType::AUTHORIZE_ONLY;

#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Tally {
    pub(crate) requests: u32,
}

/// Each session that ended: its id, its requests, and why.
#[derive(Clone, Default)]
pub(crate) struct Ends(Arc<Mutex<Vec<(String, u32, End)>>>);

impl Ends {
    pub(crate) fn take(&self) -> Vec<(String, u32, End)> {
        std::mem::take(&mut self.0.lock())
    }

    pub(crate) fn reasons(&self) -> Vec<End> {
        self.take().into_iter().map(|it| it.2).collect()
    }

    pub(crate) fn len(&self) -> usize {
        self.0.lock().len()
    }
}

pub(crate) fn server(ends: &Ends) -> ServerBuilder<Tally> {
    let ends = ends.clone();
    Server::builder()
        .handle(authorize)
        .on_end(move |session: Session<Tally>, end| {
            let entry = (session.id().to_owned(), session.data().requests, end);
            ends.0.lock().push(entry);
            async {}
        })
}

/// Obeys the words of Connect-Info, such as `result=5003 lifetime=60`.
async fn authorize(aar: Aar, mut session: Session<Tally>, cx: Context) -> Result<Aaa, Refusal> {
    let requests = session.data().requests;
    let mut aaa = aaa(&aar, cx.origin(), 2001);
    for order in aar
        .connect_info
        .as_deref()
        .unwrap_or_default()
        .split_whitespace()
    {
        let (word, number) = order.split_once('=').unwrap_or((order, "0"));
        let number: u32 = number.parse().unwrap();
        match word {
            "result" => aaa.result_code = ResultCode(number),
            "refuse" => return Err(ResultCode(number).into()),
            "timeout" => aaa.session_timeout = Some(number),
            "lifetime" => aaa.authorization_lifetime = Some(number),
            "grace" => aaa.auth_grace_period = Some(number),
            "round" => aaa.multi_round_time_out = Some(number),
            "stateless" => aaa.auth_session_state = Some(AuthSessionState::NO_STATE_MAINTAINED),
            "multi" => aaa.other.push::<AcctMultiSessionId>(format!("m{number}"))?,
            "sleep" => sleep(Duration::from_millis(number.into())).await,
            "end" => session.end(),
            "keep" => {
                std::mem::forget(session);
                return Ok(aaa);
            }
            _ => panic!("as ordered"),
        }
    }
    session.data_mut().requests = requests + 1;
    aaa.idle_timeout = Some(requests + 1);
    Ok(aaa)
}

pub(crate) fn aar(host: &str, id: &str, orders: &str) -> Aar {
    Aar::builder()
        .session_id(id)
        .auth_application_id(1)
        .origin(&origin(host))
        .destination_realm("example.org")
        .auth_request_type(AuthRequestType::AUTHORIZE_ONLY)
        .user_name("alice")
        .connect_info(orders)
        .build()
}

pub(crate) fn aaa(aar: &Aar, from: &Origin, result: u32) -> Aaa {
    aar.answer(from, ResultCode(result)).build()
}

pub(crate) fn str(host: &str, id: &str) -> Str {
    let mut str = Str::builder()
        .session_id(id)
        .origin(&origin(host))
        .destination_realm("example.org")
        .auth_application_id(1)
        .termination_cause(LOGOUT)
        .build();
    str.header.application = 1;
    str
}

/// The number of requests that the session has had, which `authorize` puts in its answer.
pub(crate) fn requests(answer: &Message) -> u32 {
    answer
        .avps
        .get::<crate::nasreq::IdleTimeout>()
        .unwrap()
        .unwrap()
}

/// Connects to the node as a host of NASREQ with this Origin-State-Id.
pub(crate) async fn join(net: &Net, host: &str, state: Option<u32>) -> Wire {
    let (mut wire, mut cer) = (net.dial(host).await, cer(host));
    cer.auth_application_id.extend([1, 4]);
    cer.origin_state_id = state;
    assert_eq!(result(&wire.ask(&cer).await), 2001);
    wire
}

/// No watchdog comes between a script's messages.
pub(crate) fn quiet(builder: Builder) -> Builder {
    builder.watchdog(secs(1_000_000))
}

pub(crate) async fn reply<R: Request>(wire: &mut Wire, request: &R, result: u32) {
    let bytes = request.to_bytes().unwrap();
    let raw = diameter_runtime::raw::RawMessage::parse(&bytes).unwrap();
    let answer = raw
        .answer_as::<R>(&wire.origin, ResultCode(result))
        .unwrap();
    wire.write(&answer.to_bytes().unwrap()).await;
}
