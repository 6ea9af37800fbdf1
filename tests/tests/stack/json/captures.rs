//! Real traffic.

use diameter_runtime::DecodeOptions;
use diameter_runtime::dynamic::{Draft, Loader, MessageView};
use diameter_tests::corpus;

#[test]
#[ignore = "needs the corpus and tshark"]
fn every_captured_message_comes_back_from_json_with_any_dictionary() {
    let dictionaries = [Loader::new().root("base"), Loader::new().all_bundled()];
    let dictionaries = dictionaries.map(|loader| loader.load().unwrap());
    for bytes in corpus::captures()
        .iter()
        .flat_map(|it| corpus::messages(it))
    {
        for dictionary in &dictionaries {
            let view = MessageView::inspect(dictionary, &bytes, &DecodeOptions::strict());
            let json = view.unwrap().to_json();
            let written = Draft::from_json(&json).unwrap().to_bytes(dictionary);
            assert_eq!(written.unwrap(), bytes, "{json}");
        }
    }
}
