//! The two points on which the implementations of TIP disagree.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// The book's.
    #[default]
    Tip,
    /// That of tipc and SIP.
    Tipc,
    /// It agrees with C on both points.
    Microc,
}

impl Dialect {
    pub const ALL: [Self; 3] = [Self::Tip, Self::Tipc, Self::Microc];

    pub fn name(self) -> &'static str {
        match self {
            Self::Tip => "tip",
            Self::Tipc => "tipc",
            Self::Microc => "microc",
        }
    }

    /// That of a file with this extension. `None` if it is no TIP file.
    pub fn of_extension(extension: &str) -> Option<Self> {
        match &*extension.to_ascii_lowercase() {
            "tip" => Some(Self::Tip),
            "sip" => Some(Self::Tipc),
            "uc" | "mc" => Some(Self::Microc),
            _ => None,
        }
    }

    /// Whether an assignment copies a record. Otherwise a record is a reference.
    pub fn has_record_values(self) -> bool {
        self != Self::Tipc
    }

    /// Whether `*p.f` is `(*p).f`, unless it is assigned to. Otherwise it is `*(p.f)`.
    pub fn star_binds_first(self) -> bool {
        self == Self::Tip
    }
}
