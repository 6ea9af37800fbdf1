//! Applications as a user names them, and as a node advertises them.

use diameter_dict::{ApplicationKind, Dictionary};
use diameter_runtime::Application;

/// How to advertise this Application-Id. One that no dictionary has is taken for authorization.
pub(crate) fn advertised(dictionary: &Dictionary, id: u32) -> Application {
    let Some(known) = dictionary.application(id) else {
        return Application::auth(id);
    };
    let application = match known.kind() {
        ApplicationKind::Acct => Application::acct(id),
        _ => Application::auth(id),
    };
    match known.vendor() {
        0 => application,
        vendor => application.with_vendor(vendor),
    }
}

/// Finds an application by its id, its name, or the name of its dictionary.
pub(crate) fn named(dictionary: &Dictionary, name: &str) -> Result<Application, String> {
    let id = name.parse().ok().or_else(|| id_of(dictionary, name));
    // Gy takes over the id of Credit-Control, and Rf that of Accounting, but the names still hold.
    let superseded = || {
        let own = name.to_ascii_lowercase();
        let own = if diameter_dictionaries::find(&own).is_some() {
            &own
        } else {
            "base"
        };
        id_of(&Dictionary::load(own).ok()?, name).filter(|id| dictionary.application(*id).is_some())
    };
    match id.or_else(superseded) {
        Some(id) => Ok(advertised(dictionary, id)),
        None => {
            let known = dictionary.applications().filter(|it| it.id() != 0);
            let known = Vec::from_iter(known.map(|it| it.name()));
            Err(format!(
                "no application is named `{name}`; the dictionaries have {}",
                known.join(", ")
            ))
        }
    }
}

fn id_of(dictionary: &Dictionary, name: &str) -> Option<u32> {
    let by_name = dictionary.applications().map(|it| (it.name(), it.id()));
    let by_file = dictionary
        .applications()
        .map(|it| (it.dictionary_name(), it.id()));
    by_name
        .chain(by_file.filter(|(_, id)| *id != 0))
        .find_map(|(known, id)| known.eq_ignore_ascii_case(name).then_some(id))
}
