//! The concrete semantics of TIP.
