//! Types as text, in their smallest form.

use rustc_hash::FxHashMap;
use tip_ir::with_room;

use crate::shape::{Shape, Type};

/// A type can be exponentially larger than its graph. Past this many nodes, the rest is `…`.
const MOST_NODES: usize = 200;

/// Remembers the names of the type variables, from one type to the next.
#[derive(Default)]
pub struct Printer {
    variables: Vec<Type>,
}

impl Printer {
    /// `shape_of` gives shapes whose operands stand for their classes, as `root` does.
    pub fn print(&mut self, root: Type, shape_of: impl Fn(Type) -> Shape) -> String {
        let graph = Excerpt::of(root, shape_of);
        let mut writer = Writer {
            blocks: graph.equal_nodes(),
            graph: &graph,
            variables: &mut self.variables,
            enclosing: Vec::new(),
            binders: 0,
            budget: MOST_NODES,
        };
        writer.write(0)
    }
}

/// The nodes nearest to a root, numbered from 0. An operand past the last shape was cut off.
struct Excerpt {
    originals: Vec<Type>,
    shapes: Vec<Shape>,
}

impl Excerpt {
    fn of(root: Type, shape_of: impl Fn(Type) -> Shape) -> Self {
        let mut indices = FxHashMap::from_iter([(root, 0)]);
        let (mut originals, mut shapes) = (vec![root], Vec::new());
        while shapes.len() < originals.len().min(MOST_NODES) {
            shapes.push(shape_of(originals[shapes.len()]).map(|operand| {
                *indices.entry(operand).or_insert_with(|| {
                    originals.push(operand);
                    originals.len() as Type - 1
                })
            }));
        }
        Self { originals, shapes }
    }

    /// Numbers the nodes so that those which unfold to the same tree are equal, by refining a
    /// partition as in the minimization of an automaton.
    fn equal_nodes(&self) -> Vec<Type> {
        let mut blocks: Vec<Type> = (0..self.originals.len() as Type).collect();
        let goes_back = |(shape, node): (&Shape, Type)| shape.operands().any(|to| to <= node);
        if !self.shapes.iter().zip(0..).any(goes_back) {
            // There is no cycle to shorten.
            return blocks;
        }
        let refined: Vec<_> =
            (0..self.shapes.len()).filter(|&at| self.shapes[at] != Shape::Free).collect();
        refined.iter().for_each(|&node| blocks[node] = refined[0] as Type);
        loop {
            let (mut firsts, mut next) = (FxHashMap::default(), blocks.clone());
            for &node in &refined {
                let shape = match self.shapes[node].map(|operand| blocks[operand as usize]) {
                    Shape::Movable => Shape::Int,
                    Shape::Indexable(element) => Shape::Array(element),
                    shape => shape,
                };
                next[node] = *firsts.entry(shape).or_insert(node as Type);
            }
            if next == blocks {
                return blocks;
            }
            blocks = next;
        }
    }
}

struct Writer<'a> {
    graph: &'a Excerpt,
    blocks: Vec<Type>,
    variables: &'a mut Vec<Type>,
    /// The blocks being written, each with the name of its `μ` once it needs one.
    enclosing: Vec<(Type, Option<String>)>,
    binders: usize,
    budget: usize,
}

impl Writer<'_> {
    fn write(&mut self, node: Type) -> String {
        let Some(shape) = self.graph.shapes.get(node as usize).filter(|_| self.budget > 0) else {
            return "…".into();
        };
        self.budget -= 1;
        let block = self.blocks[node as usize];
        if let Some((_, binder)) = self.enclosing.iter_mut().find(|(open, _)| *open == block) {
            let fresh = || {
                self.binders += 1;
                nth_name(&['t', 'u', 'v', 'w'], self.binders - 1)
            };
            return binder.get_or_insert_with(fresh).clone();
        }
        self.enclosing.push((block, None));
        let text = with_room(|| match shape {
            Shape::Free => self.variable(self.graph.originals[node as usize]),
            Shape::Int | Shape::Movable => "int".into(),
            Shape::Pointer(target) => format!("↑{}", self.write(*target)),
            Shape::Array(element) | Shape::Indexable(element) => {
                format!("[{}]", self.write(*element))
            }
            Shape::Function(signature) => {
                let (params, result) = signature.split_at(signature.len() - 1);
                let params = self.list(params.iter().map(|&param| (String::new(), param)), false);
                format!("({params}) -> {}", self.write(result[0]))
            }
            Shape::Record { fields, is_open } => {
                let fields = fields.iter().map(|(name, &field)| (format!("{name}: "), field));
                format!("{{{}}}", self.list(fields, *is_open))
            }
        });
        match self.enclosing.pop() {
            Some((_, Some(binder))) => format!("μ{binder}.{text}"),
            _ => text,
        }
    }

    fn list(&mut self, items: impl Iterator<Item = (String, Type)>, mut has_more: bool) -> String {
        let mut parts = Vec::new();
        for (prefix, node) in items {
            if self.budget == 0 {
                has_more = true;
                break;
            }
            parts.push(prefix + &self.write(node));
        }
        parts.extend(has_more.then(|| "…".into()));
        parts.join(", ")
    }

    fn variable(&mut self, original: Type) -> String {
        let index =
            self.variables.iter().position(|&known| known == original).unwrap_or_else(|| {
                self.variables.push(original);
                self.variables.len() - 1
            });
        nth_name(&['α', 'β', 'γ', 'δ', 'ε', 'ζ', 'η', 'θ'], index)
    }
}

fn nth_name(letters: &[char], index: usize) -> String {
    match (letters[index % letters.len()], index / letters.len()) {
        (letter, 0) => letter.into(),
        (letter, round) => format!("{letter}{}", round + 1),
    }
}
