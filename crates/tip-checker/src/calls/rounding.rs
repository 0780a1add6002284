//! Rounds an entry's numbers to signs and orders, of which there are few combinations.

use tip_domains::{Comparison, Int, Interval, Lattice, Number, ValueDomain};

use crate::heap::{Slot, State};
use crate::numbers::{Form, Numbers, Quantity};
use crate::values::Aspect;

/// The first of `≥ 1`, `≥ 0` and `⊤` that covers the number.
fn sign_of(number: &Number) -> Number {
    let signs = [1, 0].map(|low| Number::from(Interval::at_least(low)));
    signs.into_iter().find(|sign| number.leq(sign)).unwrap_or_else(Number::top)
}

/// The rounded state, the old value of each of its symbols, and about how much work it was.
pub fn rounded(state: &State) -> (State, Vec<Form>, usize) {
    let (old, tuning) = (&state.numbers, state.tuning());
    let (mut rounded, mut numbers) = (State::new(Numbers::new(tuning)), Numbers::new(tuning));
    let (mut symbols, mut signs) = (Vec::<(Aspect, Form, Form)>::new(), tuning.max_signs());
    for (key, slot) in state.iter() {
        let smashed = Slot { cells: slot.cells.all(old).into(), ..slot.clone() };
        let slot = smashed.mapped(Form::clone, &mut |aspect, quantity| {
            let number = old.number_of(quantity);
            let number = match aspect {
                Aspect::Identity | Aspect::Length | Aspect::Drift => return Quantity::Any,
                Aspect::Int if key.is_block() || signs == 0 => Number::top(),
                Aspect::Int => {
                    signs -= 1;
                    sign_of(&number)
                }
                Aspect::Offset if number.as_constant() == Some(&Int::ZERO) => return number.into(),
                Aspect::Size if number.as_constant() == Some(&Int::ONE) => return number.into(),
                Aspect::Offset | Aspect::Size => sign_of(&number),
            };
            let Some(form) = quantity.form().filter(|_| !key.is_block()) else {
                return number.into();
            };
            let symbol = numbers.fresh(number);
            symbols.push((aspect, symbol.clone(), form.clone()));
            symbol.into()
        });
        rounded.insert(key, slot);
    }
    // An index is most often compared with a size.
    let ordered = &symbols[..symbols.len().min(tuning.max_ordered())];
    for (_, size, old_size) in ordered.iter().filter(|(aspect, ..)| *aspect == Aspect::Size) {
        for (_, other, old_other) in ordered.iter().filter(|(_, other, _)| other != size) {
            let holds = |op: &Comparison| !old.may(old_other, op.negated(), old_size);
            let order = [Comparison::Lt, Comparison::Le].into_iter().find(holds);
            order.into_iter().for_each(|op| _ = numbers.assume(other, op, size));
        }
    }
    rounded.numbers = numbers;
    let steps = state.iter().count() + ordered.len();
    (rounded, symbols.into_iter().map(|(.., old)| old).collect(), steps)
}
