//! The names of constraint variables. Each is unique in its program.

use rustc_hash::{FxHashMap, FxHashSet};
use tip_ir::{Cfg, Instr, InstrId, Name, NodeId, VarId, ast, index_of};

/// A longer statement is cut short in its name.
const MAX_CHARACTERS: usize = 60;

/// A function, with all that goes into the names of its nodes.
pub struct Named<'a> {
    pub name: &'a Name,
    pub cfg: &'a Cfg,
    pub ast: &'a ast::Function,
    /// By node.
    pub lines: Vec<usize>,
    pub contexts: Vec<String>,
}

pub struct NodeNames<'a> {
    functions: FxHashMap<&'a Name, Named<'a>>,
    texts: FxHashMap<(&'a Name, Place), String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Node(NodeId),
    Call(InstrId),
}

impl<'a> NodeNames<'a> {
    pub fn new(functions: Vec<Named<'a>>) -> Self {
        let (mut places, mut texts) = (Vec::new(), Vec::new());
        for &Named { name, cfg, ast, ref lines, .. } in &functions {
            for (id, node) in cfg.nodes.iter().enumerate() {
                let text = match node.text(ast) {
                    text if node.stmt.is_none() && functions.len() > 1 => format!("{text} {name}"),
                    text => shortened(text),
                };
                places.push((name, Place::Node(id)));
                texts.push((text, lines[id]));
                for instr in node.blocks.clone().flat_map(|it| cfg.blocks[it].instrs.clone()) {
                    if let Instr::Call { at, .. } = cfg.instrs[instr] {
                        places.push((name, Place::Call(instr)));
                        texts.push((format!("call {}", balanced(ast.quote_expr(at))), lines[id]));
                    }
                }
            }
        }
        let texts = places.into_iter().zip(told_apart(texts)).collect();
        Self { functions: functions.into_iter().map(|it| (it.name, it)).collect(), texts }
    }

    /// Such as `⟦x = 1⟧`, or `⟦x = 1 @7⟧` if the program has that statement on several lines.
    pub fn variable(&self, function: &Name, node: NodeId) -> String {
        format!("⟦{}⟧", self.text(function, node))
    }

    pub(crate) fn text(&self, function: &Name, node: NodeId) -> &str {
        &self.texts[&(self.functions[function].name, Place::Node(node))]
    }

    pub(crate) fn call_text(&self, function: &Name, call: InstrId) -> &str {
        &self.texts[&(self.functions[function].name, Place::Call(call))]
    }

    pub fn line(&self, function: &Name, node: NodeId) -> usize {
        self.functions[function].lines[node]
    }

    pub(crate) fn call_variable(&self, function: &Name, call: InstrId) -> String {
        format!("⟦{}⟧", self.call_text(function, call))
    }

    /// What follows a variable to pick a context. Nothing if there is no choice.
    pub(crate) fn argument(&self, function: &Name, context: Option<usize>) -> String {
        match (&self.functions[function].contexts[..], context) {
            (all @ [_, _, ..], Some(at)) => {
                format!("({})", all.get(at).map_or("…", String::as_str))
            }
            _ => String::new(),
        }
    }

    pub(crate) fn cfg(&self, function: &Name) -> &'a Cfg {
        self.functions[function].cfg
    }
}

fn shortened(text: String) -> String {
    match text.char_indices().nth(MAX_CHARACTERS) {
        Some((end, _)) => balanced(format!("{}…", &text[..end])),
        None => text,
    }
}

/// Closes the brackets that cutting a text short has left open.
pub(crate) fn balanced(mut text: String) -> String {
    let mut closers = Vec::new();
    for sign in text.chars() {
        match sign {
            '(' => closers.push(')'),
            '[' => closers.push(']'),
            '{' => closers.push('}'),
            ')' | ']' | '}' => _ = closers.pop(),
            _ => {}
        }
    }
    text.extend(closers.into_iter().rev());
    text
}

/// Adds its line to each text that occurs twice, and a count if that is not enough.
fn told_apart(texts: Vec<(String, usize)>) -> Vec<String> {
    let mut counts = FxHashMap::<&str, usize>::default();
    texts.iter().for_each(|(text, _)| *counts.entry(text).or_default() += 1);
    let mut on_line = FxHashMap::<_, usize>::default();
    let name = |key @ (text, line): &(String, usize)| {
        let count = on_line.entry(key.clone()).and_modify(|it| *it += 1).or_insert(1);
        match (counts[text.as_str()], *count) {
            (1, _) => text.clone(),
            (_, 1) => format!("{text} @{line}"),
            (_, count) => format!("{text} @{line}#{count}"),
        }
    };
    texts.iter().map(name).collect()
}

/// Puts its function before each text that several have, as in `f.x` or `f: *p`. Adds a count if
/// that is not enough.
pub(crate) fn qualified(texts: &[(Option<&Name>, String)]) -> Vec<String> {
    let (mut owners, mut counts) =
        (FxHashMap::<&str, FxHashSet<_>>::default(), FxHashMap::default());
    texts.iter().for_each(|(owner, text)| _ = owners.entry(text).or_default().insert(owner));
    let name = |(owner, text): &(Option<&Name>, String)| {
        let is_name = text.chars().all(|sign| sign.is_alphanumeric() || sign == '_')
            && !text.starts_with(char::is_numeric);
        let name = match owner.filter(|_| owners[text.as_str()].len() > 1) {
            Some(owner) if is_name => format!("{owner}.{text}"),
            Some(owner) => format!("{owner}: {text}"),
            None => text.clone(),
        };
        match *counts.entry(name.clone()).and_modify(|it| *it += 1).or_insert(1) {
            1 => name,
            count => format!("{name} #{count}"),
        }
    };
    texts.iter().map(name).collect()
}

/// A variable's own name, `result`, or `t₁` for one that holds a part of a statement.
pub(crate) fn variable_name(cfg: &Cfg, var: VarId) -> String {
    match index_of(var).checked_sub(index_of(cfg.result)) {
        None => cfg[var].name.to_string(),
        Some(0) if cfg.declared().any(|(_, it)| it.name == "result") => "result′".into(),
        Some(0) => "result".into(),
        Some(number) => format!("t{}", subscript(number)),
    }
}

pub(crate) fn subscript(number: usize) -> String {
    let lowered = |digit: char| char::from_u32('₀' as u32 + digit.to_digit(10)?);
    number.to_string().chars().filter_map(lowered).collect()
}
