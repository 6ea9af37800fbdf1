use diameter_runtime::{base, Grouped};

#[derive(Clone, Grouped)]
struct Peer {
    #[avp(base::OrignHost)] //~ OriginHost
    host: String,
}

fn main() {}
