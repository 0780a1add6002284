//! Lays out nodes, blocks and instructions one after another. It knows nothing of the syntax.

use la_arena::{Arena, ArenaMap};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};
use tip_domains::Int;
use tip_syntax::Name;
use tip_syntax::ast::{ExprId, StmtId};

use crate::cfg::*;

/// An edge whose target is not laid out yet.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    from: BlockId,
    is_otherwise: bool,
    /// False after a `return`, and for the way out of `while (1)`.
    is_reachable: bool,
}

pub(super) type Edges = SmallVec<[Edge; 2]>;

#[derive(Default)]
pub(super) struct Builder {
    vars: Arena<Var>,
    terms: Arena<Term>,
    term_ids: FxHashMap<Term, TermId>,
    /// Whether a call can change the term's value.
    volatile: ArenaMap<TermId, bool>,
    addresses: Arena<Address>,
    address_ids: FxHashMap<(TermId, Fields), AddressId>,
    instrs: Vec<Instr>,
    blocks: Vec<Block>,
    nodes: Vec<Node>,
    sites: Vec<ExprId>,
    evaluations: ArenaMap<ExprId, Evaluation>,
    /// While the last block takes instructions: whether it can be reached.
    open: Option<bool>,
    /// The edges into the next block.
    pending: Edges,
}

impl Builder {
    /// Most statements make a node, a block and a few instructions. Growing to that would copy them all.
    pub fn with_capacity(stmts: usize, exprs: usize) -> Self {
        Self {
            instrs: Vec::with_capacity(exprs),
            blocks: Vec::with_capacity(stmts + 2),
            nodes: Vec::with_capacity(stmts + 2),
            evaluations: ArenaMap::with_capacity(exprs),
            ..Self::default()
        }
    }

    pub fn finish(mut self, params: Vec<VarId>, result: VarId, may_lack_return: bool) -> Cfg {
        self.stop();
        self.end_node();
        self.instrs.shrink_to_fit();
        let Builder { vars, terms, addresses, instrs, blocks, nodes, sites, evaluations, .. } =
            self;
        Cfg {
            vars,
            params,
            result,
            terms,
            addresses,
            instrs,
            blocks,
            nodes,
            sites,
            evaluations,
            may_lack_return,
        }
    }

    pub fn declare(&mut self, kind: VarKind, name: Name) -> VarId {
        self.vars.alloc(Var { kind, name, is_address_taken: false })
    }

    pub fn temporary(&mut self, kind: VarKind) -> VarId {
        self.declare(kind, Name::default())
    }

    pub fn var(&self, var: VarId) -> &Var {
        &self.vars[var]
    }

    pub fn mark_address_taken(&mut self, var: VarId) {
        self.vars[var].is_address_taken = true;
    }

    pub fn term(&mut self, term: Term) -> TermId {
        *self.term_ids.entry(term).or_insert_with_key(|term| {
            let mut is_volatile = matches!(*term, Term::Var(var)
                if self.vars[var].is_address_taken || matches!(self.vars[var].kind, VarKind::Loaded(_)));
            term.for_each_operand(|operand| is_volatile |= self.volatile[operand]);
            let id = self.terms.alloc(term.clone());
            self.volatile.insert(id, is_volatile);
            id
        })
    }

    pub fn int(&mut self, value: i64) -> TermId {
        self.term(Term::Int(Int::from(value)))
    }

    pub fn constant(&self, term: TermId) -> Option<&Int> {
        match &self.terms[term] {
            Term::Int(value) => Some(value),
            _ => None,
        }
    }

    /// The term's present value, in a form that no call can change.
    pub fn stable(&mut self, term: TermId) -> TermId {
        if self.volatile[term] { self.copy(term, VarKind::Scratch) } else { term }
    }

    pub fn copy(&mut self, term: TermId, kind: VarKind) -> TermId {
        let var = self.temporary(kind);
        self.assign(var, term);
        self.term(Term::Var(var))
    }

    pub fn address(&mut self, cell: TermId, fields: Fields) -> AddressId {
        *self.address_ids.entry((cell, fields)).or_insert_with_key(|(_, fields)| {
            let kind = VarKind::Loaded(id_at(self.addresses.len()));
            let loaded =
                self.vars.alloc(Var { kind, name: Name::default(), is_address_taken: false });
            self.addresses.alloc(Address { cell, fields: fields.clone(), loaded })
        })
    }

    pub fn load(&mut self, address: AddressId) -> TermId {
        self.emit(Instr::Load(address));
        self.term(Term::Var(self.addresses[address].loaded))
    }

    pub fn site(&mut self, at: ExprId) -> SiteId {
        self.sites.push(at);
        self.sites.len() - 1
    }

    pub fn evaluated(&mut self, expr: ExprId, term: TermId) {
        let block = self.open_block();
        self.evaluations.insert(expr, Evaluation { block, before: self.instrs.len(), term });
    }

    pub fn emit(&mut self, instr: Instr) {
        let block = self.open_block();
        self.instrs.push(instr);
        self.blocks[block].instrs.end += 1;
    }

    /// Emits an instruction that sets a new temporary, and gives that.
    pub fn compute(&mut self, instr: impl FnOnce(VarId) -> Instr) -> TermId {
        let result = self.temporary(VarKind::Scratch);
        self.emit(instr(result));
        self.term(Term::Var(result))
    }

    pub fn assign(&mut self, var: VarId, value: TermId) {
        self.emit(Instr::Assign { var, fields: Fields::new(), value });
    }

    pub fn check(&mut self, check: Check, at: ExprId) {
        self.emit(Instr::Check { check, at });
    }

    pub fn begin_node(&mut self, kind: NodeKind, stmt: Option<StmtId>) -> BlockId {
        self.end_node();
        let (block, var) = (self.blocks.len(), self.vars.len());
        self.nodes.push(Node { kind, stmt, blocks: block..block, temporaries: var..var });
        self.begin_block()
    }

    fn end_node(&mut self) {
        if let Some(node) = self.nodes.last_mut() {
            (node.blocks.end, node.temporaries.end) = (self.blocks.len(), self.vars.len());
        }
    }

    pub fn begin_block(&mut self) -> BlockId {
        let (edges, block, instr) = (self.take_edges(), self.blocks.len(), self.instrs.len());
        self.open = Some(block == Cfg::ENTRY || edges.iter().any(|edge| edge.is_reachable));
        self.blocks.push(Block {
            node: self.nodes.len() - 1,
            instrs: instr..instr,
            exit: Exit::Stop,
            loop_end: None,
            is_negated: false,
        });
        self.connect(edges, block);
        block
    }

    fn open_block(&mut self) -> BlockId {
        if self.open.is_some() { self.blocks.len() - 1 } else { self.begin_block() }
    }

    fn connect(&mut self, edges: Edges, target: BlockId) {
        for edge in edges {
            match &mut self.blocks[edge.from].exit {
                Exit::Branch { otherwise, .. } if edge.is_otherwise => *otherwise = target,
                Exit::Branch { then, .. } => *then = target,
                exit => *exit = Exit::Goto(target),
            }
        }
    }

    /// Takes every edge that would lead to the next block.
    pub fn take_edges(&mut self) -> Edges {
        if let Some(is_reachable) = self.open.take() {
            self.pending.push(Edge {
                from: self.blocks.len() - 1,
                is_otherwise: false,
                is_reachable,
            });
        }
        std::mem::take(&mut self.pending)
    }

    /// Lets these edges lead to the next block too.
    pub fn also_from(&mut self, edges: Edges) {
        self.pending = self.take_edges();
        self.pending.extend(edges);
    }

    pub fn is_reachable(&self) -> bool {
        self.open == Some(true) || self.pending.iter().any(|edge| edge.is_reachable)
    }

    /// Ends the block with a test, and gives the edges for true and for false.
    /// Swaps the edges on which a condition is true and false.
    pub fn negate(&mut self, (when_true, when_false): (Edges, Edges)) -> (Edges, Edges) {
        for edge in &when_true {
            self.blocks[edge.from].is_negated = !edge.is_otherwise;
        }
        for edge in &when_false {
            self.blocks[edge.from].is_negated = edge.is_otherwise;
        }
        (when_false, when_true)
    }

    pub fn branch(&mut self, condition: TermId) -> (Edges, Edges) {
        let from = self.open_block();
        let is_reachable = self.open.take() == Some(true);
        self.blocks[from].exit = Exit::Branch { condition, then: from, otherwise: from };
        let is_false = self.constant(condition).map(Int::is_zero);
        let edge = |is_otherwise| Edge {
            from,
            is_otherwise,
            is_reachable: is_reachable && is_false != Some(!is_otherwise),
        };
        (smallvec![edge(false)], smallvec![edge(true)])
    }

    pub fn stop(&mut self) {
        self.open_block();
        self.open = None;
    }

    pub fn close_loop(&mut self, head: BlockId, exits: Edges) {
        let back = self.take_edges();
        self.connect(back, head);
        self.blocks[head].loop_end = Some(self.blocks.len() - 1);
        self.also_from(exits);
    }
}
