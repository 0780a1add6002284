//! The lattice laws, on a value of each kind.

use tip_ir::{Fields, Name};

use super::*;
use crate::numbers::tests::one_symbol;
use crate::numbers::{Cover, Pairs};

#[test]
fn the_join_is_an_upper_bound_in_any_order() {
    let (numbers, n) = one_symbol(0, 9);
    let array =
        |index| Value::from(Pointer::to(Key::Outer(index), Fields::new(), n.clone().into()));
    let record = |value| Value::record(vec![(Name::new("f"), value)]);
    let null = Value::from(Pointer::null(Cause::Unknown));
    let values = [
        Value::default(),
        Value::uninit(),
        Value::int(3),
        n.plus(1).into(),
        array(0),
        array(1),
        record(null.clone()),
        record(array(0)),
        null,
        Value::function("f".into()),
        Value::unknown(Foreign::Excused),
        Value::unknown(Foreign::Wild),
    ];
    let cover = Cover::new(&numbers, &numbers, Pairs::new(&numbers));
    let leq = |a: &Value, b: &Value| a.leq_by(b, &|a, b| cover.covers(a, b));
    for (at, a) in values.iter().enumerate() {
        for (other, b) in values.iter().enumerate() {
            let (both, swapped) = (a.or(b, &numbers), b.or(a, &numbers));
            assert!(leq(a, &both) && leq(b, &both), "{a:?} {b:?}");
            assert!(leq(&both, &swapped) && leq(&swapped, &both), "{a:?} {b:?}");
            assert_eq!(leq(a, b) && leq(b, a), at == other, "{a:?} {b:?}");
        }
    }
}

#[test]
fn a_key_survives_its_bits() {
    let keys = [
        Key::Var(tip_ir::id_at(7)),
        Key::Argument(1),
        Key::Result,
        Key::Outer(2),
        Key::Made(3),
        Key::recent(9, 4),
    ];
    assert_eq!(keys.map(|key| Key::from_bits(key.bits())), keys);
    assert!(keys.map(Key::bits).is_sorted());
}
