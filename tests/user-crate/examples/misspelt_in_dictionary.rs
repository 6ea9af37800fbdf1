diameter_runtime::dictionary!("dictionaries/misspelt.xml"); //~ did you mean `Origin-Host`?
diameter_runtime::dictionary!("dictionaries/absent.xml"); //~ absent.xml

fn main() {}
