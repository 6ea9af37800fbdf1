//! A peer that is not one of our nodes.

use diameter_node::runtime::base::{Cea, Cer, InbandSecurityId};
use diameter_node::runtime::{Command, Origin};
use tokio::io::{AsyncRead, AsyncReadExt};
use tokio::net::TcpStream;
use tokio::time::timeout;

use crate::support::{CLIENT, End, PATIENCE, REALM};

pub(crate) async fn connect(server: &End) -> TcpStream {
    let endpoint = &server.node.endpoints()[0];
    let stream = TcpStream::connect((endpoint.host(), endpoint.port()));
    stream.await.unwrap()
}

/// It asks for inband TLS, which means nothing where TLS has begun.
pub(crate) fn cer() -> Vec<u8> {
    let mut cer = Cer::builder()
        .origin(&Origin::new(CLIENT, REALM))
        .host_ip_address(std::net::IpAddr::from([127, 0, 0, 1]))
        .vendor_id(0)
        .product_name("test")
        .build();
    cer.acct_application_id.push(3);
    cer.inband_security_id.push(InbandSecurityId::TLS);
    cer.to_bytes().unwrap().into()
}

pub(crate) async fn read_cea(stream: &mut (impl AsyncRead + Unpin)) -> Cea {
    Cea::decode(&read(stream).await).unwrap()
}

pub(crate) async fn read(stream: &mut (impl AsyncRead + Unpin)) -> Vec<u8> {
    let message = async {
        let start = stream.read_u32().await?;
        let mut message = start.to_be_bytes().to_vec();
        message.resize(start as usize & 0xff_ffff, 0);
        stream.read_exact(&mut message[4..]).await.map(|_| message)
    };
    timeout(PATIENCE, message).await.unwrap().unwrap()
}
