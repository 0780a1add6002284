//! The constraints form: a script turns each node into inclusions or into equations, and the cubic
//! or the union-find solver solves those of the whole program.

mod inclusion;
mod read;
mod spelling;
mod unification;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use tip_ir::ast::{DeclId, ExprId};
use tip_ir::{Cfg, Name, NodeId, SiteId};
use tip_script::{Datum, Handle, Problem};

use self::spelling::Spelling;
use super::syntax::{Code, Part, Program};
use super::{Form, Session};
use crate::{Facts, GraphTrace, Labels, Shown, World};

/// An index into `ConstraintSystem::places`. It is both a constraint variable and a token.
type PlaceId = u32;

/// What a constraint can speak of. The number is that of a function.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Place {
    Variable(usize, DeclId),
    Cell(usize, SiteId),
    Function(usize),
    Result(usize),
    Expr(usize, ExprId),
    /// One that the script has named itself.
    Named(String),
    /// The `c` of "for each cell c".
    Any,
}

/// The id of [`Place::Any`].
const ANY: PlaceId = 0;

#[derive(Clone, Debug)]
enum Constraint {
    Member { token: PlaceId, of: PlaceId },
    Subset { from: PlaceId, to: PlaceId },
    Implies { token: PlaceId, of: PlaceId, then: Vec<Constraint> },
    Equal(Type, Type),
}

#[derive(Clone, Debug)]
enum Type {
    Of(PlaceId),
    /// A constructor with its operands. `None` is the `↑` of `pointer_to`.
    Proper(Option<String>, Vec<Type>),
}

/// A constraint, with the function and the node that gave it.
struct Listed {
    origin: (usize, NodeId),
    constraint: Constraint,
}

/// The constraints of a whole program, with their solution.
pub struct ConstraintSystem {
    program: Handle,
    places: Vec<Place>,
    ids: FxHashMap<Place, PlaceId>,
    list: Vec<Listed>,
    solution: Solution,
    problems: Vec<Problem>,
}

enum Solution {
    /// A constraint is missing, so the least solution of the others would claim too much.
    Unknown,
    /// By place, its tokens.
    Sets(Vec<Vec<PlaceId>>),
    Classes(unification::Classes),
}

impl ConstraintSystem {
    pub fn of(world: &dyn World) -> Self {
        let (scripted, functions) = (world.script(), world.functions());
        let code = |function| Code::new(function, &scripted.script, world);
        let codes: Vec<_> = functions.iter().map(code).collect();
        let program = Handle::new(Program { functions: codes.clone() });
        let (places, ids) = (vec![Place::Any], FxHashMap::from_iter([(Place::Any, ANY)]));
        let (list, solution, problems) = (Vec::new(), Solution::Unknown, Vec::new());
        let mut system = Self { program, places, ids, list, solution, problems };
        let blocks = functions.iter().map(|it| it.cfg.blocks.len()).sum();
        let session = Session::new(scripted.clone(), blocks);
        for (number, code) in codes.iter().enumerate() {
            for node in 0..code.function.cfg.nodes.len() {
                world.poll();
                system.add_node(&session, (number, code), node);
            }
        }
        system.problems = session.problems();
        if system.problems.is_empty() && !session.has_overflowed() {
            system.solution = match scripted.form {
                Form::Constraints { unifies: true } => Solution::Classes(system.unify(None)),
                _ => Solution::Sets(system.include(&|| world.poll())),
            };
        }
        system
    }

    fn add_node(&mut self, session: &Session, (number, code): (usize, &Arc<Code>), node: NodeId) {
        let both = [code.piece(Part::Node(node)), Datum::Object(self.program.clone())];
        let arguments = &both[..if session.script().defines("constraints", 2) { 2 } else { 1 }];
        let Some(result) = session.call_once("constraints", arguments, |_| Ok(())) else { return };
        let mut line = None;
        match self.read(&result, false, &mut line) {
            Ok(all) => self.list.extend(
                all.into_iter().map(|constraint| Listed { origin: (number, node), constraint }),
            ),
            Err(message) => session.report(Problem::error(
                line.unwrap_or_else(|| session.script().line_of("constraints")),
                format!("among the constraints of `{}`, {message}", both[0]),
            )),
        }
    }

    fn program(&self) -> &Program {
        self.program.get().expect("it was made from a program")
    }

    /// The holes that the script reached, and its first mistake.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// Says so if the equations have no solution.
    pub fn notice(&self, labels: &dyn Labels) -> Option<String> {
        let Solution::Classes(classes) = &self.solution else { return None };
        let line = Spelling::new(self, labels).line(self.list[classes.clash?].origin);
        Some(format!("The equations have no solution: one from line {line} cannot be unified."))
    }

    /// About the function's variables and cells, or those of all functions. An empty set is left out.
    pub fn facts(&self, function: Option<&Name>, labels: &dyn Labels) -> Facts {
        let (program, spelling) = (self.program(), Spelling::new(self, labels));
        let mut facts = Facts::new();
        for (number, code) in program.functions.iter().enumerate() {
            if function.is_some_and(|it| *it != code.function.name) {
                continue;
            }
            let variables =
                code.function.body.ast.decls.iter().map(|(it, _)| Place::Variable(number, it));
            let cells = (0..code.function.cfg.sites.len()).map(|it| Place::Cell(number, it));
            for place in variables.chain(cells).chain([Place::Function(number)]) {
                let value =
                    self.value(&place, &spelling).filter(|it| *it != Shown::Set(Vec::new()));
                facts.extend(value.map(|value| (spelling.full_name(&place), value)));
            }
        }
        facts
    }

    fn value(&self, place: &Place, spelling: &Spelling) -> Option<Shown> {
        let is_function = matches!(place, Place::Function(_));
        let set = |tokens: &[PlaceId]| {
            let mut tokens: Vec<_> = tokens.iter().map(|&it| &self.places[it as usize]).collect();
            tokens.sort();
            Shown::Set(tokens.into_iter().map(|it| spelling.full_name(it)).collect())
        };
        match &self.solution {
            // That a function's name stands for that function is no news.
            Solution::Unknown | Solution::Sets(_) if is_function => None,
            Solution::Classes(classes) if classes.clash.is_none() => {
                let id = *self.ids.get(place)?;
                match classes.targets(id) {
                    Some(class) => {
                        let cells = class.iter().copied().filter(|&it| self.is_cell(it));
                        Some(set(&cells.collect::<Vec<_>>())).filter(|_| !is_function)
                    }
                    None => classes.text(id).map(Shown::Value),
                }
            }
            Solution::Sets(sets) => Some(set(&sets[*self.ids.get(place)? as usize])),
            _ => (!is_function).then_some(Shown::Top),
        }
    }

    /// Whether a pointer can lead there.
    fn is_cell(&self, id: PlaceId) -> bool {
        match self.places[id as usize] {
            Place::Variable(function, decl) => {
                self.program().functions[function].function.cfg[Cfg::var_of(decl)].is_address_taken
            }
            Place::Cell(..) | Place::Function(_) | Place::Named(_) => true,
            Place::Result(_) | Place::Expr(..) | Place::Any => false,
        }
    }

    /// Solves once more, for the constraints and the steps.
    pub fn derive(&self, unifies: bool, labels: &dyn Labels, poll: &dyn Fn()) -> GraphTrace {
        let spelling = Spelling::new(self, labels);
        let mut writer = spelling.listing();
        if !unifies {
            return self.derive_inclusions(&spelling, writer, poll);
        }
        self.unify(Some((&spelling, &mut writer)));
        writer.finish(true)
    }
}
