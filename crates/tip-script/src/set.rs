//! Sets, which Rhai lacks: `set()`, with `|`, `&` and `-`.

use std::collections::BTreeSet;
use std::sync::Arc;

use rhai::{Array, Dynamic, Engine, FnPtr, NativeCallContext};

use crate::Datum;
use crate::meter::{Outcome, Size};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Set {
    members: Arc<BTreeSet<Datum>>,
    pub(crate) size: Size,
}

impl Set {
    pub fn iter(&self) -> impl Iterator<Item = &Datum> {
        self.members.iter()
    }

    /// For a script, which pays for it.
    fn of<'a>(members: impl IntoIterator<Item = &'a Datum>) -> Outcome<Self> {
        let set: Self = members.into_iter().cloned().collect();
        set.size.charge().map(|()| set)
    }

    fn of_values(values: &[Dynamic]) -> Outcome<Self> {
        // Where a set holds a piece of the program, its text is meant.
        let member = |value| match Datum::from_dynamic(value)? {
            object @ Datum::Object(_) => Ok(object.to_string().as_str().into()),
            other => Ok(other),
        };
        Self::of(&values.iter().map(member).collect::<Outcome<Vec<_>>>()?)
    }

    fn only(value: Dynamic) -> Outcome<Self> {
        Self::of_values(&[value])
    }

    fn union(&self, other: &Self) -> Outcome<Self> {
        Self::of(self.members.union(&other.members))
    }

    fn intersection(&self, other: &Self) -> Outcome<Self> {
        Self::of(self.members.intersection(&other.members))
    }

    fn difference(&self, other: &Self) -> Outcome<Self> {
        Self::of(self.members.difference(&other.members))
    }

    fn is_subset(&self, other: &Self) -> bool {
        self.members.is_subset(&other.members)
    }

    fn to_array(&self) -> Array {
        self.iter().map(Datum::to_dynamic).collect()
    }

    fn filter(&self, context: &NativeCallContext, test: &FnPtr) -> Outcome<Self> {
        let mut kept = Vec::new();
        for member in self.iter() {
            if test.call_within_context::<bool>(context, (member.to_dynamic(),))? {
                kept.push(member);
            }
        }
        Self::of(kept)
    }

    fn map(&self, context: &NativeCallContext, change: &FnPtr) -> Outcome<Self> {
        let (mut images, mut weight) = (Vec::new(), Size::ATOM);
        for member in self.iter() {
            let image = Self::only(change.call_within_context(context, (member.to_dynamic(),))?)?;
            weight.weight += image.size.weight - 1;
            weight.check()?;
            images.extend(image.iter().cloned());
        }
        Self::of(&images)
    }
}

impl FromIterator<Datum> for Set {
    fn from_iter<I: IntoIterator<Item = Datum>>(members: I) -> Self {
        let members = BTreeSet::from_iter(members);
        Self { size: Size::around(members.iter().map(Datum::size)), members: Arc::new(members) }
    }
}

impl IntoIterator for Set {
    type Item = Dynamic;
    type IntoIter = std::vec::IntoIter<Dynamic>;

    fn into_iter(self) -> Self::IntoIter {
        self.to_array().into_iter()
    }
}

pub(crate) fn register(engine: &mut Engine) {
    type Operator = fn(&Set, &Set) -> Outcome<Set>;
    type Relation = fn(&Set, &Set) -> bool;
    engine.register_type_with_name::<Set>("set").register_iterator::<Set>();
    engine.register_fn("set", || Set::of([]));
    engine.register_fn("set", |members: Array| Set::of_values(&members));
    let operators: [(_, Operator); 3] =
        [("|", Set::union), ("&", Set::intersection), ("-", Set::difference)];
    for (sign, apply) in operators {
        engine.register_fn(sign, move |a: Set, b: Set| apply(&a, &b));
        engine.register_fn(sign, move |a: Set, b: Array| apply(&a, &Set::of_values(&b)?));
    }
    let relations: [(_, Relation); 4] =
        [("==", Set::eq), ("!=", Set::ne), ("<=", Set::is_subset), (">=", |a, b| b.is_subset(a))];
    for (sign, holds) in relations {
        engine.register_fn(sign, move |a: Set, b: Set| holds(&a, &b));
    }
    let (len, is_empty) =
        (|it: &mut Set| it.members.len() as i64, |it: &mut Set| it.members.is_empty());
    engine.register_fn("len", len).register_get("len", len);
    engine.register_fn("is_empty", is_empty).register_get("is_empty", is_empty);
    engine
        .register_fn("contains", |set: Set, it: Dynamic| Set::only(it).map(|it| it.is_subset(&set)))
        .register_fn("insert", |set: &mut Set, it: Dynamic| {
            set.union(&Set::only(it)?).map(|new| *set = new)
        })
        .register_fn("remove", |set: &mut Set, it: Dynamic| {
            set.difference(&Set::only(it)?).map(|new| *set = new)
        })
        .register_fn("to_array", |set: Set| set.to_array())
        .register_fn("filter", |call: NativeCallContext, set: Set, test: FnPtr| {
            set.filter(&call, &test)
        })
        .register_fn("map", |call: NativeCallContext, set: Set, change: FnPtr| {
            set.map(&call, &change)
        })
        .register_fn("some", |call: NativeCallContext, set: Set, test: FnPtr| {
            set.filter(&call, &test).map(|kept| !kept.members.is_empty())
        })
        .register_fn("all", |call: NativeCallContext, set: Set, test: FnPtr| {
            set.filter(&call, &test).map(|kept| kept == set)
        });
}
