//! What `send` and `load` share: the requests of a file, and a link to one peer.

mod requests;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use diameter_dict::Dictionary;
use diameter_node::transport::Endpoint;
use diameter_node::{Builder, Capabilities, Node, Peer, PeerState, Reason, SendError, Tls};
use diameter_runtime::base::{ExperimentalResult, ResultCode};
use diameter_runtime::{Application, Message, Outcome};
use tokio::runtime::Runtime;

pub(crate) use self::requests::Request;
use crate::applications;
use crate::console::{Console, Failure};
use crate::dictionaries::Dictionaries;
use crate::limits::{Limits, parse_period};

#[derive(clap::Args)]
#[group(id = "client")]
pub(crate) struct Args {
    /// The peer: HOST:PORT, alone or behind tcp://, tls://, sctp:// or dtls://
    address: Endpoint,
    /// Requests as `encode` takes them, or as `decode` does; - is standard input
    pub(crate) file: PathBuf,
    /// Our own name
    #[arg(long, value_name = "HOST")]
    pub(crate) origin_host: String,
    /// Our own realm
    #[arg(long, value_name = "REALM")]
    origin_realm: String,
    /// For the requests that have none [default: the peer's realm]
    #[arg(long, value_name = "REALM")]
    destination_realm: Option<String>,
    /// Refuse a peer with another Origin-Host
    #[arg(long, value_name = "HOST")]
    peer: Option<String>,
    /// Advertise this application besides those of the requests; may be repeated
    #[arg(long = "application", value_name = "NAME_OR_ID")]
    applications: Vec<String>,
    /// How long to wait for the connection, and for each answer
    #[arg(long, value_name = "TIME", default_value = "10s", value_parser = parse_period)]
    timeout: Duration,
    /// Send a request even if it breaks its grammar
    #[arg(long)]
    unchecked: bool,
    #[command(flatten)]
    dictionaries: Dictionaries,
    #[command(flatten)]
    tls: TlsArgs,
    #[command(flatten)]
    pub(crate) limits: Limits,
}

#[derive(clap::Args)]
#[command(next_help_heading = "TLS")]
struct TlsArgs {
    /// The CAs that may have signed the peer's certificate, as PEM
    #[arg(long, value_name = "FILE", requires_all = ["certificate", "key"])]
    ca: Option<PathBuf>,
    /// Our certificate, followed by its intermediates
    #[arg(long, alias = "cert", value_name = "FILE", requires = "ca")]
    certificate: Option<PathBuf>,
    /// Its private key
    #[arg(long, value_name = "FILE", requires = "ca")]
    key: Option<PathBuf>,
    /// Connect to a tcp:// address, and start TLS after the CEA, as in RFC 3588
    #[arg(long, requires = "ca")]
    inband_tls: bool,
}

impl TlsArgs {
    fn load(&self, address: &Endpoint) -> Result<Option<Tls>, Failure> {
        let usage = |text: &str| Err(Failure::Usage(text.into()));
        let is_tls = matches!(address.scheme(), "tls" | "dtls");
        match (&self.certificate, &self.key, &self.ca) {
            (_, _, Some(_)) if !is_tls && !self.inband_tls => usage(
                "the certificates would go unused; write the address as tls:// or dtls://, or add --inband-tls",
            ),
            (Some(certificate), Some(key), Some(ca)) => Tls::from_files(certificate, key, ca)
                .map(Some)
                .or_else(|error| usage(&error.to_string())),
            _ if is_tls => usage(&format!(
                "a {}:// address needs --ca, --certificate and --key",
                address.scheme()
            )),
            _ => Ok(None),
        }
    }
}

/// All that can be known before connecting.
pub(crate) struct Plan<'a> {
    args: &'a Args,
    tls: Option<Tls>,
    pub(crate) dictionary: Dictionary,
    pub(crate) requests: Vec<Request>,
    applications: Vec<Application>,
}

impl<'a> Plan<'a> {
    pub(crate) fn new(args: &'a Args, console: &Console) -> Result<Self, Failure> {
        let mut plan = Self {
            args,
            tls: args.tls.load(&args.address)?,
            dictionary: args.dictionaries.load(console)?,
            requests: Vec::new(),
            applications: Vec::new(),
        };
        let trial = plan
            .builder(&args.origin_host)
            .application(Application::RELAY);
        trial
            .check()
            .map_err(|error| Failure::Usage(error.to_string()))?;
        for name in &args.applications {
            plan.applications
                .push(applications::named(&plan.dictionary, name).map_err(Failure::Usage)?);
        }
        plan.requests = requests::read(args, &plan.dictionary, console)?;
        for application in plan
            .requests
            .iter()
            .map(|request| request.application(&plan.dictionary))
        {
            if !plan.applications.contains(&application) {
                plan.applications.push(application);
            }
        }
        plan.applications
            .retain(|application| application.id() != 0);
        if plan.applications.is_empty() {
            // A watchdog needs no application, and this one is common with any peer's.
            plan.applications.push(Application::RELAY);
        }
        Ok(plan)
    }

    /// A node with this Origin-Host, that has the peer to connect to.
    pub(crate) fn builder(&self, host: &str) -> Builder {
        let args = self.args;
        let peer = match &args.peer {
            Some(name) => Peer::new(name).connect(&args.address),
            None => Peer::at(&args.address),
        };
        let builder = Node::builder(host, args.origin_realm.as_str())
            .product(0, "diameter")
            .handshake_timeout(args.timeout)
            .request_timeout(args.timeout)
            .max_message_length(args.limits.max_size)
            .peer(peer.require_tls(self.tls.is_some()));
        let builder = self.tls.iter().cloned().fold(builder, Builder::tls);
        self.applications
            .iter()
            .copied()
            .fold(builder, Builder::application)
    }

    /// Makes one attempt to connect.
    pub(crate) async fn connect(&self, builder: Builder) -> Result<Link, Failure> {
        let node = builder
            .start()
            .await
            .map_err(|error| Failure::Usage(error.to_string()))?;
        let mut events = node.events();
        let mut reason = Reason::Stopped;
        while let Some(status) = events.next().await {
            match (status.state, status.capabilities) {
                (PeerState::Open, Some(peer)) => {
                    let realm = self
                        .args
                        .destination_realm
                        .as_deref()
                        .unwrap_or(&peer.realm);
                    return Ok(Link {
                        realm: realm.to_owned(),
                        node,
                        peer,
                    });
                }
                (PeerState::Closed, _) if status.reason != Reason::Connecting => {
                    reason = status.reason;
                    break;
                }
                _ => {}
            }
        }
        let (address, host) = (&self.args.address, node.origin().host());
        Err(Failure::Problem(format!(
            "cannot connect to {address} as {host}: {reason}"
        )))
    }
}

/// An open link to the peer.
pub(crate) struct Link {
    pub(crate) node: Node,
    peer: Arc<Capabilities>,
    /// The Destination-Realm of the requests that have none.
    realm: String,
}

impl Link {
    pub(crate) async fn send(&self, request: &Message) -> Result<Message, SendError> {
        self.node.send_untyped(request).via(&self.peer.host).await
    }

    /// Why the peer cannot be sent this request, if it cannot.
    pub(crate) fn lacks(&self, request: &Request) -> Option<String> {
        let wanted = request.application_id();
        (!self.peer.supports(wanted)).then(|| {
            let theirs = Vec::from_iter(self.peer.applications.iter().map(|it| it.id()));
            format!("the peer does not have application {wanted}, only {theirs:?}")
        })
    }
}

/// Whether nothing more can be sent after this error.
pub(crate) fn ends_link(error: &SendError) -> bool {
    matches!(
        error,
        SendError::NoRoute { .. } | SendError::LinkLost { .. } | SendError::Stopped
    )
}

pub(crate) fn outcome(answer: &Message) -> Option<Outcome> {
    match answer.avps.get::<ExperimentalResult>() {
        Ok(Some(result)) => Some(Outcome::from(&result)),
        _ => answer.avps.get::<ResultCode>().ok()?.map(Outcome::from),
    }
}

/// Whether the result is neither a success nor a call for another round.
pub(crate) fn is_failure(outcome: Outcome) -> bool {
    !(1000..3000).contains(&outcome.code())
}

/// `2001`, or `10415:5001` for an experimental result, and the name that the dictionary has for it.
pub(crate) fn describe(
    outcome: Outcome,
    application: u32,
    dictionary: &Dictionary,
) -> (String, Option<&str>) {
    let code = outcome.code();
    match outcome.vendor() {
        None => (
            code.to_string(),
            dictionary
                .avp_named("Result-Code")
                .and_then(|avp| avp.value_name(code.into())),
        ),
        Some(vendor) => (
            format!("{vendor}:{code}"),
            dictionary
                .experimental_result(application, vendor, code)
                .map(|it| it.name()),
        ),
    }
}

/// Runs `work` on this many threads.
pub(crate) fn block_on<T>(
    threads: usize,
    work: impl Future<Output = Result<T, Failure>>,
) -> Result<T, Failure> {
    let runtime: std::io::Result<Runtime> = match threads {
        1 => tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build(),
        _ => tokio::runtime::Builder::new_multi_thread()
            .worker_threads(threads)
            .enable_all()
            .build(),
    };
    let runtime = runtime.map_err(|error| Failure::Problem(format!("cannot start: {error}")))?;
    let outcome = runtime.block_on(work);
    // A name lookup cannot be cancelled, and must not hold up the exit.
    runtime.shutdown_background();
    outcome
}
