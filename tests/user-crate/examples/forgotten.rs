use diameter_runtime::base::{Cer, Dwr, ResultCode};
use diameter_runtime::{Origin, Request};

fn main() {
    let dwr = Dwr::builder().origin_host("a");
    dwr.build(); //~ the required AVP `OriginRealm` has not been given
}

fn answer(cer: Cer, origin: &Origin) {
    let cea = cer.answer(origin, ResultCode::SUCCESS).vendor_id(0);
    cea.product_name("p").build(); //~ the required AVP `HostIpAddress` has not been given
}

fn misspelt() {
    Dwr::builder().orign_host("a"); //~ origin_host
}
