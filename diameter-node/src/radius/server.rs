//! The sockets, and one task for each request.

use std::io;
use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use diameter_runtime::Message;
use diameter_runtime::base::{AccountingRecordType, ResultCode, TerminationCause};
use metrics::counter;
use parking_lot::{Mutex, RwLock};
use tokio::net::UdpSocket;
use tokio::time::{Instant, sleep};

use super::answer::Verdict;
use super::client::Clients;
use super::codes::*;
use super::packet::{Dropped, MAX_LENGTH, Packet, Reply};
use super::record::Numbering;
use super::request::Translator;
use super::retransmissions::{Key, Requests, Seen};
use crate::meter::result_of;
use crate::node::Core;
use crate::settings::{Settings, unix_time};
use crate::{ConfigError, Node, SendError};

const REPLY_OCTETS: usize = 64 << 20;
const MAX_IN_FLIGHT: usize = 16_384;
const WARNINGS_A_MINUTE: u32 = 10;

pub(crate) struct Server {
    addresses: Vec<SocketAddr>,
    clients: RwLock<Clients>,
    translator: Translator,
    numbering: Mutex<Numbering>,
    requests: Mutex<Requests>,
    /// When the current minute began, and its warnings. Strangers must not use up the peers'.
    warnings: Mutex<(Instant, u32)>,
}

/// A server that has its ports, and waits for its node.
pub(crate) struct Bound(Server, Vec<UdpSocket>);

impl Bound {
    pub(crate) fn start(self, core: &Arc<Core>) {
        let server = core.radius.get_or_init(|| Arc::new(self.0));
        let listen = |socket| {
            server
                .clone()
                .listen(Node::borrowed(core.clone()), Arc::new(socket))
        };
        let tasks = self
            .1
            .into_iter()
            .map(|socket| tokio::spawn(listen(socket)));
        core.listeners.lock().extend(tasks);
    }
}

impl Server {
    pub(crate) async fn bind(settings: &Settings) -> Result<Option<Bound>, ConfigError> {
        let Some(radius) = &settings.radius else {
            return Ok(None);
        };
        let (mut sockets, mut addresses) = (Vec::new(), Vec::new());
        for address in &radius.listen {
            let fault =
                |error| ConfigError::new(format!("cannot listen for RADIUS at {address}: {error}"));
            let socket = UdpSocket::bind(address).await.map_err(fault)?;
            addresses.push(socket.local_addr().map_err(fault)?);
            sockets.push(socket);
        }
        let realm = settings.origin.realm();
        let server = Self {
            addresses,
            clients: RwLock::new(Clients::new(radius.clients.iter().cloned())?),
            translator: Translator {
                origin: settings.origin.clone(),
                default_realm: radius.default_realm.as_ref().unwrap_or(realm).clone(),
                accounting_application: radius.accounting_application,
            },
            numbering: Mutex::new(Numbering::new(realm)),
            requests: Mutex::new(Requests::new(
                MAX_IN_FLIGHT.min(settings.max_handlers),
                REPLY_OCTETS,
            )),
            warnings: Mutex::new((Instant::now(), 0)),
        };
        Ok(Some(Bound(server, sockets)))
    }

    pub(super) fn addresses(&self) -> &[SocketAddr] {
        &self.addresses
    }

    pub(super) fn set_clients(&self, clients: Clients) {
        *self.clients.write() = clients;
    }

    async fn listen(self: Arc<Self>, node: Node, socket: Arc<UdpSocket>) {
        let mut buffer = vec![0; MAX_LENGTH];
        loop {
            match socket.recv_from(&mut buffer).await {
                Ok((length, source)) => {
                    if let Err(why) = self
                        .receive(&node, &socket, &buffer[..length], source)
                        .await
                    {
                        self.dropped(source, why);
                    }
                }
                // Windows reports here that an earlier reply found no listener.
                Err(error) if error.kind() == io::ErrorKind::ConnectionReset => {}
                Err(error) => {
                    tracing::debug!("cannot receive RADIUS: {error}");
                    sleep(Duration::from_millis(1)).await;
                }
            }
        }
    }

    async fn receive(
        self: &Arc<Self>,
        node: &Node,
        socket: &Arc<UdpSocket>,
        datagram: &[u8],
        source: SocketAddr,
    ) -> Result<(), Dropped> {
        let client = self.clients.read().find(source.ip()).cloned();
        let packet = Packet::verify(datagram, &client.ok_or(Dropped::UnknownClient)?)?;
        let key = (source, packet.digest());
        let seen = self.requests.lock().begin(key, Instant::now())?;
        if seen != Seen::Never {
            counter!("diameter_radius_retransmissions_total").increment(1);
            if let Seen::Answered(reply) = seen {
                self.send(socket, &reply, source).await;
            }
            return Ok(());
        }
        let kind = if packet.is_accounting() {
            "accounting"
        } else {
            "access"
        };
        counter!("diameter_radius_requests_total", "type" => kind).increment(1);
        // As for a handler, a shutdown waits for it.
        node.core.handling.enter();
        let (server, node, socket) = (self.clone(), node.clone(), socket.clone());
        tokio::spawn(async move {
            server.serve(&node, &socket, &packet, key).await;
            node.core.handling.leave();
        });
        Ok(())
    }

    async fn serve(&self, node: &Node, socket: &UdpSocket, packet: &Packet, key: Key) {
        let source = key.0;
        let outcome = match packet.is_accounting() {
            true => self.account(node, packet, source).await,
            false => self.authenticate(node, packet, source).await,
        };
        let reply = outcome.as_ref().ok().map(|(reply, _)| &reply[..]);
        self.requests.lock().end(key, reply, Instant::now());
        let (reply, termination) = match outcome {
            Ok(outcome) => outcome,
            Err(why) => return self.dropped(source, why),
        };
        let kind = match reply[0] {
            ACCESS_ACCEPT => "accept",
            ACCESS_REJECT => "reject",
            ACCESS_CHALLENGE => "challenge",
            _ => "accounting",
        };
        counter!("diameter_radius_replies_total", "type" => kind).increment(1);
        self.send(socket, &reply, source).await;
        if let Some(request) = termination
            && let Err(error) = node.send_untyped(&request).await
        {
            self.warn(source, format_args!("an STR for RADIUS failed: {error}"));
        }
    }

    async fn authenticate(&self, node: &Node, packet: &Packet, source: SocketAddr) -> Outcome {
        let (translator, ip) = (&self.translator, source.ip().to_canonical());
        let request = translator.access(packet, ip, &node.session_id())?;
        let answer = node.send_untyped(&request).await;
        // A user who mistypes a realm must not make the NAS think that we are down. For a realm
        // that is known to exist, the same outcome means that its servers are.
        if is_unknown_realm(&answer) && translator.may_be_mistyped(packet) {
            return Ok((bare(ACCESS_REJECT, packet)?, None));
        }
        let answer = answer.map_err(|error| self.failed(source, Dropped::NoAnswer, error))?;
        let verdict = Verdict::of(&request, &answer)
            .ok_or_else(|| self.failed(source, Dropped::NoAnswer, refusal(&answer)))?;
        verdict
            .reply(packet, node.core.random() as u16)
            .map(|reply| (reply, None))
            .or_else(|cause| {
                self.warn(
                    source,
                    format_args!(
                        "rejected a RADIUS request, since its answer cannot be translated: {cause}"
                    ),
                );
                // RFC 6733 §8.1: the server must hear that the session which it granted never began.
                let termination = translator
                    .termination(
                        packet,
                        &verdict.classes(),
                        TerminationCause::DIAMETER_BAD_ANSWER,
                    )
                    .filter(|_| verdict.code == ACCESS_ACCEPT);
                Ok((bare(ACCESS_REJECT, packet)?, termination))
            })
    }

    /// RFC 2866 §2: no reply unless the record is stored, so that the NAS keeps it.
    async fn account(&self, node: &Node, packet: &Packet, source: SocketAddr) -> Outcome {
        let ip = source.ip().to_canonical();
        let record = self.numbering.lock().record(packet, ip, unix_time());
        let record = record.ok_or(Dropped::Malformed("it has no Acct-Status-Type"))?;
        let request = self.translator.accounting(packet, ip, &record)?;
        let answer = node.send_untyped(&request).await;
        let answer = answer.map_err(|error| self.failed(source, Dropped::NoAnswer, error))?;
        if answer.header.is_error()
            || answer.avps.get::<ResultCode>().ok() != Some(Some(ResultCode::SUCCESS))
        {
            return Err(self.failed(source, Dropped::NotRecorded, refusal(&answer)));
        }
        let is_stop = record.kind == AccountingRecordType::STOP_RECORD;
        let termination = is_stop
            .then(|| self.translator.after_stop(packet))
            .flatten();
        Ok((bare(ACCOUNTING_RESPONSE, packet)?, termination))
    }

    async fn send(&self, socket: &UdpSocket, reply: &[u8], source: SocketAddr) {
        if let Err(error) = socket.send_to(reply, source).await {
            self.warn(source, format_args!("cannot send a RADIUS reply: {error}"));
        }
    }

    /// Logs the cause that only the caller knows.
    fn failed(&self, source: SocketAddr, why: Dropped, cause: impl std::fmt::Display) -> Dropped {
        self.warn(
            source,
            format_args!("a RADIUS request gets no reply: {cause}"),
        );
        why
    }

    fn dropped(&self, source: SocketAddr, why: Dropped) {
        let (reason, cause) = match why {
            Dropped::UnknownClient => ("unknown_client", Some("no client has its address")),
            Dropped::Malformed(cause) => ("malformed", Some(cause)),
            Dropped::UnsupportedCode => (
                "unsupported_code",
                Some("it is no Access-Request or Accounting-Request"),
            ),
            Dropped::WrongSecret => ("wrong_secret", Some("it was made with another secret")),
            Dropped::NoMessageAuthenticator => (
                "no_message_authenticator",
                Some("it has no Message-Authenticator"),
            ),
            Dropped::Overload => ("overload", Some("too many requests are in flight")),
            Dropped::NoAnswer => ("no_answer", None),
            Dropped::NotRecorded => ("not_recorded", None),
        };
        counter!("diameter_radius_dropped_total", "reason" => reason).increment(1);
        if let Some(cause) = cause {
            self.warn(source, format_args!("dropped a RADIUS packet: {cause}"));
        }
    }

    fn warn(&self, source: SocketAddr, text: std::fmt::Arguments<'_>) {
        let mut warnings = self.warnings.lock();
        if warnings.0.elapsed() >= Duration::from_secs(60) {
            *warnings = (Instant::now(), 0);
        }
        warnings.1 = warnings.1.saturating_add(1);
        let is_loud = warnings.1 <= WARNINGS_A_MINUTE;
        drop(warnings);
        match is_loud {
            true => tracing::warn!(%source, "{text}"),
            false => tracing::debug!(%source, "{text}"),
        }
    }
}

/// The reply, and an STR to send after it.
type Outcome = Result<(Vec<u8>, Option<Message>), Dropped>;

fn bare(code: u8, packet: &Packet) -> Result<Vec<u8>, Dropped> {
    let mut reply = Reply::new(code, packet, 0);
    if code == ACCESS_REJECT {
        reply.push_eap_failure();
    }
    let reply = reply.finish();
    reply.map_err(|_| Dropped::Malformed("its Proxy-States leave no room for a reply"))
}

/// A peer says so, or there is no route though no peer is down.
fn is_unknown_realm(answer: &Result<Message, SendError>) -> bool {
    match answer {
        Ok(answer) => matches!(
            answer.avps.get::<ResultCode>(),
            Ok(Some(ResultCode::REALM_NOT_SERVED))
        ),
        Err(error) => matches!(error, SendError::NoRoute { reason: None }),
    }
}

/// Only the number: an Error-Message or a Failed-AVP might repeat a password.
fn refusal(answer: &Message) -> String {
    match answer.to_bytes().ok().and_then(|bytes| result_of(&bytes)) {
        Some(result) => format!("the answer has the result {result}"),
        None => "the answer has no result".into(),
    }
}
