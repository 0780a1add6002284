//! Type inference by unification.
