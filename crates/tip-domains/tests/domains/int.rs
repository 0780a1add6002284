//! `Int` against plain big integers, around the edges of a machine word.

use dashu_int::IBig;
use proptest::prelude::*;
use tip_domains::{Int, Interval, Number};

use crate::check;

pub fn any_int() -> impl Strategy<Value = Int> + Clone {
    let shifts = prop::sample::select(vec![0, 0, 0, 16, 32, 63, 64, 130, 2048, 4096]);
    (-3..=3, shifts, -9..=9).prop_map(|(factor, shift, offset): (i32, usize, i32)| {
        Int::from((IBig::from(factor) << shift) + offset)
    })
}

#[test]
fn arithmetic_agrees_with_big_integers() {
    check(20_000, (any_int(), any_int()), |(a, b)| {
        let (x, y) = (a.to_big(), b.to_big());
        assert_eq!(&a + &b, Int::from(&x + &y));
        assert_eq!(&a - &b, Int::from(&x - &y));
        assert_eq!(&a * &b, Int::from(&x * &y));
        assert_eq!(-&a, Int::from(-&x));
        assert_eq!(a.cmp(&b), x.cmp(&y));
        assert_eq!(a.to_string(), x.to_string());
        assert!(a.abs().to_big() < IBig::ONE << a.bits());
        if !b.is_zero() {
            assert_eq!(&a / &b, Int::from(&x / &y));
            assert_eq!(&a % &b, Int::from(&x % &y));
            assert_eq!(a.div_floor(&b.abs()), &(&a - &a.modulo(&b.abs())) / &b.abs());
            assert_eq!(a.div_floor(&b), (-&a).div_floor(&-&b));
            assert_eq!(&a.div_ceil(&b) - &a.div_floor(&b), usize::from(!a.is_multiple(&b)).into());
            let gcd = a.gcd(&b);
            assert!(gcd.is_positive() && a.is_multiple(&gcd) && b.is_multiple(&gcd));
            assert_eq!((&a / &gcd).gcd(&(&b / &gcd)), Int::ONE);
        }
    });
}

#[test]
fn values_are_small() {
    assert_eq!([size_of::<Int>(), size_of::<Interval>(), size_of::<Number>()], [16, 32, 48]);
}
