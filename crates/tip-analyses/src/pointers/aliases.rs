//! What the dataflow analysis of one function needs to know about pointers.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;
use tip_ir::{AddressId, Cfg, Fields, InstrId, Name, Term, TermId, VarId, index_of};
use tip_solvers::cubic::Tokens;

use super::Cell;
use super::calls::{calls, has_indirect_calls};
use super::constraints::FunctionId;
use super::extract::Extraction;
use super::solution::{Legend, Solution};

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Aliases {
    addresses: Vec<Targets>,
    /// Sorted by instruction.
    calls: Vec<CallEffect>,
}

#[derive(Debug, PartialEq, Eq)]
struct CallEffect {
    instr: InstrId,
    callees: Vec<Name>,
    reachable_locals: Arc<[VarId]>,
}

/// An access in a large program may touch thousands of cells, so they are listed only on demand.
#[derive(Debug)]
struct Targets {
    legend: Arc<Legend>,
    pointers: Tokens,
    fields: Fields,
    listed: OnceLock<Vec<Cell>>,
}

impl Targets {
    fn cells(&self) -> impl Iterator<Item = Cell> {
        self.legend.cells(&self.pointers).map(|mut cell| {
            cell.fields.extend(self.fields.iter().cloned());
            cell.fields.truncate(self.legend.table.max_depth.into());
            cell
        })
    }
}

impl PartialEq for Targets {
    fn eq(&self, other: &Self) -> bool {
        let is_same_solution = Arc::ptr_eq(&self.legend, &other.legend);
        if is_same_solution && self.pointers == other.pointers && self.fields == other.fields {
            return true;
        }
        self.pointers.len() == other.pointers.len() && self.cells().eq(other.cells())
    }
}

impl Eq for Targets {}

impl Aliases {
    /// The aliases of a function so simple that they need no pointer analysis, if it is one.
    pub fn without_solution(cfg: &Cfg, arity_of: impl Fn(&Name) -> Option<usize>) -> Option<Self> {
        let takes_addresses = cfg.vars.values().any(|var| var.is_address_taken);
        if takes_addresses || !cfg.addresses.is_empty() || has_indirect_calls(cfg) {
            return None;
        }
        let effect = |(instr, callee, args): (_, _, &[TermId])| {
            let Term::Function(name) = &cfg[callee] else { return None };
            let callees = (arity_of(name)? == args.len()).then(|| vec![name.clone()])?;
            Some(CallEffect { instr, callees, reachable_locals: Arc::default() })
        };
        Some(Self { addresses: Vec::new(), calls: calls(cfg).filter_map(effect).collect() })
    }

    /// What a load or a store at the address may touch, sorted.
    pub fn cells(&self, address: AddressId) -> &[Cell] {
        let Some(targets) = self.addresses.get(index_of(address)) else { return &[] };
        targets.listed.get_or_init(|| {
            let mut cells: Vec<_> = targets.cells().collect();
            cells.sort_unstable();
            cells.dedup();
            cells
        })
    }

    /// The functions that a call may enter, sorted. They take the right number of arguments.
    pub fn callees(&self, call: InstrId) -> &[Name] {
        self.effect(call).map_or(&[], |effect| &effect.callees)
    }

    /// This function's variables that a call can reach from its arguments, sorted.
    pub fn reachable_locals(&self, call: InstrId) -> &[VarId] {
        self.effect(call).map_or(&[], |effect| &effect.reachable_locals)
    }

    fn effect(&self, call: InstrId) -> Option<&CallEffect> {
        let found = self.calls.binary_search_by_key(&call, |effect| effect.instr);
        found.ok().map(|at| &self.calls[at])
    }
}

impl Solution {
    /// `cfg` is the one that the function's constraints were made from, or one with equal constraints.
    pub fn aliases(&self, function: &Name, cfg: &Cfg) -> Aliases {
        let Some(reader) = Reader::new(self, function, cfg) else { return Aliases::default() };
        let index = self.index();
        let addresses = cfg.addresses.values().map(|address| Targets {
            legend: self.legend.clone(),
            pointers: reader.value(address.cell).without(&index.records).without(&index.functions),
            fields: address.fields.clone(),
            listed: OnceLock::new(),
        });
        let variables: FxHashMap<&Name, VarId> = (cfg.declared())
            .filter(|(_, var)| var.is_address_taken)
            .map(|(id, var)| (&var.name, id))
            .collect();
        let mut known = FxHashMap::<Vec<_>, Arc<[VarId]>>::default();
        let effects = calls(cfg).map(|(instr, callee, args)| {
            let slots = args.iter().filter_map(|&arg| reader.extraction.slot_of(arg)).collect();
            let locals = known.entry(slots).or_insert_with(|| reader.locals(args, &variables));
            let callees = reader.callees(callee, args.len());
            CallEffect { instr, callees, reachable_locals: locals.clone() }
        });
        Aliases { addresses: addresses.collect(), calls: effects.collect() }
    }
}

/// Looks the terms of one CFG up in a solution.
pub(super) struct Reader<'a> {
    solution: &'a Solution,
    function: FunctionId,
    cfg: &'a Cfg,
    extraction: Extraction<'a>,
}

impl<'a> Reader<'a> {
    pub fn new(solution: &'a Solution, function: &Name, cfg: &'a Cfg) -> Option<Self> {
        let system = solution.system();
        let extraction = Extraction::of(cfg, system.has_pointer_arithmetic, system.detail);
        Some(Self { solution, function: system.id(function)?, cfg, extraction })
    }

    fn value(&self, term: TermId) -> Tokens {
        let slot = self.extraction.slot_of(term);
        slot.map(|slot| self.solution.joined(self.function, slot)).unwrap_or_default()
    }

    pub fn callees(&self, callee: TermId, arity: usize) -> Vec<Name> {
        let (legend, system) = (&self.solution.legend, self.solution.system());
        let mut cells: Vec<_> = match &self.cfg[callee] {
            Term::Function(name) => system.id(name).into_iter().collect(),
            _ => {
                let functions = self.value(callee).intersection(&self.solution.index().functions);
                functions.iter().filter_map(|token| legend.target(token)).collect()
            }
        };
        cells.sort_unstable();
        let callees = cells.into_iter().filter_map(|cell| legend.table.callee(cell, arity));
        callees.map(|id| system.name(id).clone()).collect()
    }

    fn locals(&self, args: &[TermId], variables: &FxHashMap<&Name, VarId>) -> Arc<[VarId]> {
        let own = &self.solution.index().locals[self.function as usize];
        if own.is_empty() {
            return Arc::default();
        }
        let mut passed = Tokens::default();
        args.iter().for_each(|&arg| passed.add_all(&self.value(arg)));
        let reached = self.solution.reachable(passed).intersection(own);
        let variable = |token| variables.get(self.solution.variable(token)?.1).copied();
        let mut locals: Vec<_> = reached.iter().filter_map(variable).collect();
        locals.sort_unstable();
        locals.dedup();
        locals.into()
    }
}
