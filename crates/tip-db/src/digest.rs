//! What the whole-program queries need of each function.
//!
//! After an edit, salsa has to confirm every query of every function, which is most of the cost of
//! a keystroke in a large file. So these small facts share one query per function. Each is then
//! gathered by a query of its own, so that a change to one reruns only the solver that reads it.

use std::sync::{Arc, OnceLock};

use tip_analyses::Topics;
use tip_analyses::pointers::{Constraints, Detail, has_indirect_calls};
use tip_checker::CallOutline;
use tip_ir::{Body, Cfg};
use tip_types::Interface;

use crate::syntax::{body, cfg, functions, has_pointer_arithmetic};
use crate::{Db, Function, Source};

pub struct Digest {
    pub(crate) body: Arc<Body>,
    pub(crate) cfg: Arc<Cfg>,
    has_pointer_arithmetic: bool,
    /// These two are made on demand, so that the checker, which seldom needs them, can start sooner.
    interface: OnceLock<Arc<Interface>>,
    constraints: OnceLock<Arc<Constraints>>,
    /// `None` if it calls a function value, which takes the pointer analysis.
    pub(crate) direct_outline: Option<Arc<CallOutline>>,
    topics: Topics,
    is_flawed: bool,
}

impl Digest {
    pub(crate) fn interface(&self) -> &Arc<Interface> {
        self.interface.get_or_init(|| Interface::of(&self.body, self.has_pointer_arithmetic).into())
    }

    fn constraints(&self) -> &Arc<Constraints> {
        let make = || Constraints::of(&self.cfg, self.has_pointer_arithmetic, Detail::Minimal);
        self.constraints.get_or_init(|| make().into())
    }
}

/// One fact of every function. It shares the digests, since copying the facts out would cost as
/// much as confirming them.
pub(crate) struct Column<T> {
    digests: Arc<[Arc<Digest>]>,
    fact: fn(&Digest) -> &T,
}

impl<T> Column<T> {
    pub fn of(db: &dyn Db, source: Source, fact: fn(&Digest) -> &T) -> Self {
        Self { digests: digests(db, source).clone(), fact }
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.digests.iter().map(|digest| (self.fact)(digest))
    }
}

impl<T: PartialEq> PartialEq for Column<T> {
    fn eq(&self, other: &Self) -> bool {
        let is_same = |(a, b)| Arc::ptr_eq(a, b) || (self.fact)(a) == (other.fact)(b);
        self.digests.len() == other.digests.len()
            && self.digests.iter().zip(other.digests.iter()).all(is_same)
    }
}

#[salsa::tracked(returns(ref), no_eq)]
pub fn digest<'db>(db: &'db dyn Db, function: Function<'db>) -> Arc<Digest> {
    let (body, cfg) = (body(db, function), cfg(db, function));
    Arc::new(Digest {
        body: body.clone(),
        cfg: cfg.clone(),
        has_pointer_arithmetic: has_pointer_arithmetic(db, Source::get(db)),
        interface: OnceLock::new(),
        constraints: OnceLock::new(),
        direct_outline: (!has_indirect_calls(cfg)).then(|| Arc::new(CallOutline::of(cfg, []))),
        topics: Topics::of(cfg),
        is_flawed: body.has_errors() || cfg.may_lack_return || *function.key(db) != body.ast.name,
    })
}

/// Like all lists here, in the order of [`functions`].
#[salsa::tracked(returns(ref), no_eq)]
pub(crate) fn digests(db: &dyn Db, source: Source) -> Arc<[Arc<Digest>]> {
    functions(db, source).iter().map(|&function| digest(db, function).clone()).collect()
}

#[salsa::tracked(returns(ref))]
pub(crate) fn interfaces(db: &dyn Db, source: Source) -> Column<Arc<Interface>> {
    Column::of(db, source, Digest::interface)
}

#[salsa::tracked(returns(ref))]
pub(crate) fn pointer_constraints(db: &dyn Db, source: Source) -> Column<Arc<Constraints>> {
    Column::of(db, source, Digest::constraints)
}

#[salsa::tracked(returns(copy))]
pub(crate) fn topics(db: &dyn Db, source: Source) -> Topics {
    digests(db, source).iter().map(|digest| digest.topics).fold(Topics::default(), Topics::or)
}

/// The functions with a syntax or name error, or without their `return`.
#[salsa::tracked(returns(deref))]
pub fn flawed_functions(db: &dyn Db, source: Source) -> Vec<Function<'_>> {
    let all = functions(db, source).iter().zip(digests(db, source).iter());
    all.filter(|(_, digest)| digest.is_flawed).map(|(&function, _)| function).collect()
}
