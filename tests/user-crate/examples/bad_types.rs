use diameter_runtime::{base, Grouped};

#[derive(Clone, Grouped)]
struct Mismatch {
    #[avp(base::UserName)]
    user: u32, //~ the type of `user` cannot hold the data of its AVP
}

#[derive(Clone, Grouped)]
struct Unnamed {
    user: String, //~ `String` does not name an AVP
}

fn main() {}
