//! A whole program, read in one go, for tests. The language server builds the same parts one query at a time.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use tip_syntax::{Dialect, Item, Name, ParseOptions, Parsed, parse, split};

use crate::{Body, Cfg, declare_by_use, lower, resolve};

#[derive(Clone, Debug)]
pub struct Program {
    pub functions: BTreeMap<Name, ProgramFunction>,
}

#[derive(Clone, Debug)]
pub struct ProgramFunction {
    pub item: Item,
    pub parsed: Parsed,
    pub body: Arc<Body>,
    pub cfg: Arc<Cfg>,
}

impl Program {
    pub fn read(text: &str, dialect: Dialect) -> Self {
        let items = split(text).items;
        let names: BTreeSet<Name> = items.iter().map(|item| item.key.clone()).collect();
        let options = ParseOptions::new(dialect, |name| names.contains(name));
        let read_function = |item: Item| {
            let mut parsed = parse(&item.text(text), item.is_implicit, &options);
            if names.len() == 1 {
                declare_by_use(&mut parsed);
            }
            let body =
                Arc::new(resolve(parsed.function.clone(), dialect, |name| names.contains(name)));
            let cfg = Arc::new(lower(&body));
            (item.key.clone(), ProgramFunction { item, parsed, body, cfg })
        };
        Self { functions: items.into_iter().map(read_function).collect() }
    }

    pub fn bodies(&self) -> BTreeMap<Name, Arc<Body>> {
        self.functions
            .iter()
            .map(|(name, function)| (name.clone(), function.body.clone()))
            .collect()
    }
}
