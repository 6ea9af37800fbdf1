//! Erlang's `.dia` files, which inherit AVPs from one another by module name.

mod module;
mod scan;

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

use super::bundled::{self, ALL};
use super::draft::{self, Draft, Inherited};
use super::files::{self, MAX_DEPTH};
use crate::document::{Avp, Name};
use crate::read::format::Stack;
use crate::report::Report;
use crate::source::{SourceId, Sources, Spanned};

/// The modules that come with Erlang, without `diameter_gen_`, and the bundled dictionary for each.
/// `common` is what its examples call the base protocol.
const OTP_MODULES: &[(&str, &str)] = &[
    ("base_rfc3588", "base"),
    ("base_rfc6733", "base"),
    ("base_accounting", "base"),
    ("acct_rfc6733", "base"),
    ("relay", "base"),
    ("common", "base"),
    ("doic_rfc7683", "overload"),
];

pub(super) fn read(source: SourceId, sources: &mut Sources, report: &mut Report) -> Draft {
    let text = sources.get(source).text.clone();
    let module = module::read(&text, source, report);
    let mut heir = Heir {
        root: source,
        sources,
        report,
        modules: None,
        chain: vec![source],
        seen: HashSet::new(),
        drafts: Vec::new(),
    };
    let mut draft = module.draft;
    let mut whole = HashSet::new();
    for (name, avps) in module.inherits {
        let found = heir.inherit(&name);
        whole.extend(found.filter(|_| avps.is_empty()));
        // An addition of no values takes the AVP, or reports that there is none.
        draft
            .additions
            .extend(avps.into_iter().map(|avp| (avp, Vec::new())));
    }
    let mut drafts = heir.drafts;
    set_inherited_vendors(module.vendor_ids, &mut drafts, report);
    draft.inherited = drafts
        .into_iter()
        .map(|draft| Inherited {
            whole: whole.contains(&draft.source),
            draft,
        })
        .collect();
    draft.inherited.sort_by_key(|inherited| !inherited.whole);
    draft
}

/// Follows `@inherits`.
struct Heir<'a> {
    root: SourceId,
    sources: &'a mut Sources,
    report: &'a mut Report,
    /// The files in the root's folder by the names that they go by, once one is needed.
    modules: Option<HashMap<String, PathBuf>>,
    chain: Vec<SourceId>,
    seen: HashSet<SourceId>,
    /// Each before those that it inherits.
    drafts: Vec<Draft>,
}

impl Heir<'_> {
    /// The file of a module, if one was read for it.
    fn inherit(&mut self, name: &Name) -> Option<SourceId> {
        let short = name.strip_prefix("diameter_gen_").unwrap_or(name);
        let bundled = crate::terms::lookup(OTP_MODULES, short);
        // A user's own `common.dia` is not Erlang's.
        let may_be_a_file = bundled.is_none() || short == **name;
        let outcome = match (may_be_a_file.then(|| self.path(name)).flatten(), bundled) {
            (Some(path), _) => self.read(path),
            (None, Some("base")) => return None,
            (None, Some(dictionary)) => return self.take_bundled(dictionary, name),
            (None, None) => {
                Err("no .dia file in this folder has that `@name`, or that name".to_owned())
            }
        };
        let report = |why| {
            self.report
                .warning(name.span, format!("cannot inherit `{}`: {why}", **name));
        };
        outcome.map_err(report).ok()
    }

    fn path(&mut self, name: &str) -> Option<PathBuf> {
        let modules = self.modules.get_or_insert_with(|| {
            let path = files::path_of(self.root, self.sources);
            let mut all = files::siblings(&path, Stack::Erlang);
            all.push(files::Sibling {
                path,
                text: self.sources.get(self.root).text.clone(),
            });
            let by_name = all
                .iter()
                .filter_map(|file| Some((module::name(&file.text, self.root)?.to_owned(), file)));
            let by_stem = all
                .iter()
                .filter_map(|file| Some((file.path.file_stem()?.to_str()?.to_owned(), file)));
            let mut modules = HashMap::new();
            for (name, file) in by_name.chain(by_stem) {
                modules.entry(name).or_insert_with(|| file.path.clone());
            }
            modules
        });
        modules.get(name).cloned()
    }

    fn read(&mut self, path: PathBuf) -> Result<SourceId, String> {
        let source = files::open(&path, self.sources)
            .map_err(|why| format!("cannot read `{}`: {why}", path.display()))?;
        if let Some(cycle) = files::cycle(&self.chain, source, self.sources) {
            return Err(format!("the files form a cycle: {cycle}"));
        }
        if self.chain.len() >= MAX_DEPTH {
            return Err(format!("`@inherits` nests more than {MAX_DEPTH} deep"));
        }
        if self.seen.insert(source) {
            let file = self.sources.get(source);
            if let Some((span, why)) = file.undecodable.clone() {
                self.report.warning(span, why);
            }
            let module = module::read(&file.text, source, self.report);
            self.drafts.push(module.draft);
            self.chain.push(source);
            for (name, _) in &module.inherits {
                self.inherit(name);
            }
            self.chain.pop();
        }
        Ok(source)
    }

    /// The copies count as the root's, which no file that it inherits can be.
    fn take_bundled(&mut self, dictionary: &str, name: &Name) -> Option<SourceId> {
        if self.seen.insert(self.root) {
            let mut draft = Draft::new(self.root);
            let avps = ALL.avps().filter(|avp| avp.dictionary_name() == dictionary);
            draft.avps = avps.map(|avp| bundled::copy(avp, name.span)).collect();
            self.drafts.push(draft);
        }
        Some(self.root)
    }
}

fn set_inherited_vendors(
    vendor_ids: Vec<(Name, Spanned<u32>)>,
    drafts: &mut [Draft],
    report: &mut Report,
) {
    let ids: HashMap<_, _> = vendor_ids
        .iter()
        .map(|(name, id)| (name.as_str(), *id))
        .collect();
    let mut found = HashSet::new();
    for avp in drafts.iter_mut().flat_map(|draft| &mut draft.avps) {
        if let Some((&name, &id)) = ids.get_key_value(avp.name.as_str()) {
            found.insert(name);
            set_vendor(avp, id, report);
            avp.group.iter_mut().for_each(|group| group.header = None);
        }
    }
    for (name, _) in vendor_ids
        .iter()
        .filter(|(name, _)| !found.contains(name.as_str()))
    {
        report.warning(
            name.span,
            format!("no AVP is named `{}`, so its vendor is ignored", **name),
        );
    }
}

fn set_vendor(avp: &mut Avp, id: Spanned<u32>, report: &mut Report) {
    match avp.v_bit {
        Some(_) => avp.vendor = draft::vendor_ref(id),
        None => {
            let message = format!("`{}` lacks the flag V, so it has no vendor", *avp.name);
            report
                .warning(avp.name.span, message)
                .also(id.span, "this one is ignored");
        }
    }
}
