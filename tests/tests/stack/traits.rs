//! The traits that users count on, and that a private field could take away unseen. The compiler
//! checks them.

use std::error::Error;
use std::fmt::Debug;

use diameter_node::routing::{Condition, Redirect, Route};
use diameter_node::transport::{Connection, Endpoint, Memory};
use diameter_node::*;
use diameter_runtime::base::{Aca, Acr, ErrorAnswer};
use diameter_runtime::*;

const fn error<T: Error + Clone + Send + Sync + 'static>() {}
const fn value<T: Clone + Debug + Send + Sync + Unpin + 'static>() {}
const fn shared<T: Debug + Send + Sync + 'static>() {}
const fn moved<T: Debug + Send + 'static>() {}

macro_rules! each {
    ($check:ident: $($type:ty),*) => {
        const _: () = { $($check::<$type>();)* };
    };
}

each!(error: ConfigError, DecodeError, EncodeError, ErrorAnswer, Refusal, SendError, ValueError, diameter_dict::Diagnostics);
each!(value: Acr, Reply<Aca>, Message, Avps, List<Boxed<Acr>>, DecodeOptions, Framer, Problem, SessionIds);
each!(value: Address, DiameterIdentity, DiameterUri, IpFilterRule, OctetString, Utf8String, dynamic::Draft);
each!(value: Node, Context, Capabilities, Peer, PeerStatus, Tls, Discovery, Overload, Incoming<Acr>);
each!(value: Condition, Redirect, Endpoint, Memory, diameter_dict::Generator, diameter_dict::Loader);
each!(shared: Builder, Events, Route, Sending<Aca>, diameter_dict::Dictionary, dynamic::MessageView<'static>);
each!(moved: Connection);

/// Each future may be spawned.
const _: fn(Builder, Node, Events, Acr) = |builder, node, mut events, acr| {
    tokio::spawn(async move {
        _ = (builder.start().await, events.next().await);
        _ = (node.wait_for_peer("a").await, node.send(acr).await);
        node.shutdown().await;
        node.stopped().await;
    });
};
