//! Solves the [`Equations`] of a whole program one after the other, as one would by hand, and
//! tells each union.

use rustc_hash::FxHashSet;

use crate::equations::{Equations, Term, TermId};
use crate::shape::{Shape, Type};
use crate::unify::Unifier;

/// Past this many nodes, copies of `poly` types are no longer made.
const MAX_COPIED: usize = 20_000;

/// Numbers are terms, or past those the nodes that copies of `poly` types have made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// That of this index is taken up.
    Equation(usize),
    /// The representative `other` gets `into` as its parent.
    Union { into: TermId, other: TermId },
    /// With both types, as far as they are known.
    Clash { left: TermId, right: TermId, types: [String; 2] },
}

pub struct Unification {
    /// They end at the first clash.
    pub steps: Vec<Step>,
    /// The type of each copied node, when it was made.
    pub copies: Vec<String>,
    pub is_complete: bool,
}

impl Equations {
    /// Stops after about `most` steps.
    pub fn unify(&self, most: usize) -> Unification {
        let mut unifier = Unifier::with_capacity(self.terms.len());
        for term in &self.terms {
            unifier
                .add(if let Term::Proper(shape) = term { shape.clone() } else { Shape::Free }, ());
        }
        let (mut steps, mut copies) = (Vec::new(), Vec::new());
        for (index, equation) in self.list.iter().enumerate() {
            if steps.len() > most || copies.len() > MAX_COPIED {
                return Unification { steps, copies, is_complete: false };
            }
            steps.push(Step::Equation(index));
            let mut right = equation.right;
            if equation.is_instance {
                let fixed = self.fixed_types(&mut unifier);
                let (scheme, _) = unifier.export(&mut [right], |node| fixed.contains(&node));
                right = unifier.import(&scheme, |_| ());
                copies.extend(
                    (right..right + scheme.len() as Type)
                        .map(|node| unifier.print([node]).concat()),
                );
            }
            let note = |into, other| steps.push(Step::Union { into, other });
            // As in the book, the right one of two variables becomes the representative.
            if let Err(clash) = unifier.unify_noting(right, equation.left, note) {
                let (left, right) = (clash.found, clash.expected);
                steps.push(Step::Clash { left, right, types: unifier.print([left, right]) });
                break;
            }
        }
        Unification { steps, copies, is_complete: true }
    }

    /// Those of the functions that are not `poly`, which cannot vary from use to use.
    fn fixed_types(&self, unifier: &mut Unifier<()>) -> FxHashSet<Type> {
        let (mut fixed, mut worklist) = (FxHashSet::default(), self.monomorphic.clone());
        while let Some(of) = worklist.pop() {
            if fixed.insert(unifier.node(of)) {
                worklist.extend(unifier.shape(of).operands());
            }
        }
        fixed
    }
}
