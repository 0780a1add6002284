//! Lattices and abstract domains, from signs to polyhedra. They know nothing of TIP.
//!
//! Internal to tipls: no stable API.

mod int;
mod lattice;
mod polynomial;
mod powerset;
mod relational;
mod shared_list;
mod shared_map;
mod strides;
mod value;

pub use int::Int;
pub use lattice::{Flat, Lattice, Thresholds};
pub use polynomial::{Ideal, Monomial, Polynomial, vanishing_polynomials};
pub use powerset::BitSet;
pub use relational::{
    Constraint, Dimension, Linear, Octagon, Packed, Polyhedron, Relational, Shape, Simplex,
};
pub use shared_list::SharedList;
pub use shared_map::SharedMap;
pub use strides::strided_sums;
pub use value::{
    Arithmetic, Comparison, Constant, ExtendedSign, Interval, Number, Sign, ValueDomain,
};
