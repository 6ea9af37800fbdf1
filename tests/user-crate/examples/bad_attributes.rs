use diameter_runtime::{base, Command, Grouped};

#[derive(Clone, Grouped)]
struct Fields {
    #[avp(base::UserName, fixd)] //~ unknown option
    a: String,
    #[avp(base::Class, min = 3, max = 2)]
    b: Vec<String>, //~ `min` is greater than `max`
    #[avp(code = 7, must = "V")] //~ the V bit follows `vendor`
    c: u32,
    #[avp(code = 8)]
    d: u32,
    #[avp(code = 8)]
    e: u32, //~ `d` holds this AVP already
}

#[derive(Command)]
#[diameter(code = 16777216, application = 0)] //~ from 0 to 16777215
struct Code {}

#[derive(Command)]
#[diameter(code = 1, application = 0)]
struct Headless {} //~ add a field `header: Header`

#[derive(Command)]
#[diameter(code = 1, application = 0)]
struct Forgetful { //~ an answer may have to hold `SessionId`
    header: diameter_runtime::Header,
}

fn main() {}
