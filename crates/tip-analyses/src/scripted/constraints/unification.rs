//! Solves a script's equations by union-find, as the book does for types: each class has at most
//! one proper term, and where two meet, their operands are unified too.

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::spelling::{Spelling, applied};
use super::{Constraint, ConstraintSystem, PlaceId, Type};
use crate::notation::subscript;
use crate::trace::GraphWriter;
use crate::{GraphNode, GraphStep};

/// A term that shares its parts can be exponentially long when it is written out.
const MAX_WRITTEN_PARTS: usize = 100;

/// A constructor, and the nodes of its operands.
type Proper = (Option<String>, Vec<usize>);

pub(super) struct Classes {
    /// The places come first, and then the proper terms.
    nodes: UnionFind<usize>,
    /// At the representative of each class that has one.
    proper: FxHashMap<usize, Proper>,
    /// The places in each class, once all is solved.
    members: FxHashMap<usize, Vec<PlaceId>>,
    /// The index of the first equation that could not hold.
    pub clash: Option<usize>,
}

/// Where the steps go, if they are asked for.
struct Record<'a, 'w> {
    spelling: &'a Spelling<'a>,
    writer: &'w mut GraphWriter,
    /// The trace's node for each of the solver's.
    nodes: FxHashMap<usize, usize>,
    texts: FxHashMap<usize, String>,
}

impl Record<'_, '_> {
    fn node(&mut self, id: usize) -> usize {
        *self.nodes.entry(id).or_insert_with(|| {
            self.writer.new_node(match self.texts.get(&id) {
                Some(text) => {
                    GraphNode { label: text.clone(), is_temporary: true, is_term: true, line: None }
                }
                None => self.spelling.node(id as PlaceId),
            })
        })
    }

    fn note(&mut self, ids: [usize; 2], step: impl FnOnce([usize; 2]) -> GraphStep) {
        if self.writer.has_room() {
            let nodes = ids.map(|id| self.node(id));
            self.writer.push(step(nodes));
        }
    }
}

impl ConstraintSystem {
    pub(super) fn unify<'a>(&self, steps: Option<(&'a Spelling<'a>, &mut GraphWriter)>) -> Classes {
        let order =
            steps.as_ref().map_or_else(|| (0..self.list.len()).collect(), |it| it.0.source_order());
        let mut record = steps.map(|(spelling, writer)| Record {
            spelling,
            writer,
            nodes: FxHashMap::default(),
            texts: FxHashMap::default(),
        });
        let (nodes, proper, members) =
            (UnionFind::new(self.places.len()), FxHashMap::default(), FxHashMap::default());
        let mut classes = Classes { nodes, proper, members, clash: None };
        for (index, at) in order.into_iter().enumerate() {
            let Constraint::Equal(a, b) = &self.list[at].constraint else { continue };
            record.iter_mut().for_each(|it| it.writer.take_up(index, None));
            let sides = [a, b].map(|side| classes.add(side, &mut record));
            if !classes.unify(sides, &mut record) {
                classes.clash = Some(at);
                break;
            }
        }
        for id in 0..self.places.len() {
            classes.members.entry(classes.nodes.find_mut(id)).or_default().push(id as PlaceId);
        }
        classes
    }
}

impl Classes {
    fn add(&mut self, term: &Type, record: &mut Option<Record>) -> usize {
        let (name, operands) = match term {
            Type::Of(place) => return *place as usize,
            Type::Proper(name, operands) => (name, operands),
        };
        let operands = operands.iter().map(|it| self.add(it, record)).collect();
        let id = self.nodes.new_set();
        self.proper.insert(id, (name.clone(), operands));
        record.iter_mut().for_each(|it| _ = it.texts.insert(id, it.spelling.term(term)));
        id
    }

    /// Tells whether it could.
    fn unify(&mut self, sides: [usize; 2], record: &mut Option<Record>) -> bool {
        let mut pending = vec![sides];
        while let Some(sides) = pending.pop() {
            let [a, b] = sides.map(|it| self.nodes.find_mut(it));
            if a == b {
                continue;
            }
            let terms = [a, b].map(|it| self.proper.remove(&it));
            if let [Some((one, left)), Some((other, right))] = &terms {
                if one != other || left.len() != right.len() {
                    let [one, other] = [(one, left), (other, right)]
                        .map(|(name, operands)| applied(name, operands.iter().map(|_| "…".into())));
                    let message = format!("{one} and {other} cannot be equal");
                    let clash =
                        |[left, right]: [usize; 2]| GraphStep::Clash { left, right, message };
                    if let Some(record) = record {
                        record.note([a, b], clash);
                    }
                    return false;
                }
                pending.extend(left.iter().zip(right).map(|(&left, &right)| [left, right]));
            }
            self.nodes.union(a, b);
            let root = self.nodes.find_mut(a);
            self.proper.extend(terms.into_iter().flatten().next().map(|term| (root, term)));
            if let Some(record) = record {
                let merged =
                    |[into, other]: [usize; 2]| GraphStep::Merged { into, others: vec![other] };
                record.note([root, a + b - root], merged);
            }
        }
        true
    }

    /// The places of the class that this one points to, if it is a `pointer_to`.
    pub fn targets(&self, place: PlaceId) -> Option<&[PlaceId]> {
        let (None, operands) = self.proper.get(&self.nodes.find(place as usize))? else {
            return None;
        };
        Some(self.members.get(&self.nodes.find(operands[0])).map_or(&[], Vec::as_slice))
    }

    /// The place's term, unless it is a free variable.
    pub fn text(&self, place: PlaceId) -> Option<String> {
        let class = self.nodes.find(place as usize);
        self.proper.contains_key(&class).then(|| {
            let mut writing = Writing { parts_left: MAX_WRITTEN_PARTS, ..Writing::default() };
            self.write(class, &mut writing)
        })
    }

    fn write(&self, node: usize, writing: &mut Writing) -> String {
        let class = self.nodes.find(node);
        let Some((name, operands)) =
            self.proper.get(&class).filter(|_| !writing.open.contains(&class))
        else {
            return writing.variable(class);
        };
        if writing.parts_left == 0 {
            return "…".into();
        }
        writing.parts_left -= 1;
        writing.open.push(class);
        let text = applied(name, operands.iter().map(|&it| self.write(it, writing)));
        writing.open.pop();
        if writing.variables.contains(&class) {
            format!("μ{}.{text}", writing.variable(class))
        } else {
            text
        }
    }
}

#[derive(Default)]
struct Writing {
    /// The classes whose terms are being written. To meet one again is a recursive term.
    open: Vec<usize>,
    variables: Vec<usize>,
    parts_left: usize,
}

impl Writing {
    fn variable(&mut self, class: usize) -> String {
        self.variables.extend((!self.variables.contains(&class)).then_some(class));
        let at = self.variables.iter().take_while(|&&it| it != class).count();
        if at == 0 { "α".into() } else { format!("α{}", subscript(at + 1)) }
    }
}
