//! The values that pass between tipls and a script. Unlike Rhai's own, they never change, and can
//! be compared and hashed, as a lattice's elements must.

use std::any::Any;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt::{self, Write};
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rhai::{Array, Dynamic, ImmutableString, Map};

use crate::infinity::Infinity;
use crate::meter::{self, Hole, Outcome, Size};
use crate::{Set, Term};

/// Bounds are in the order of the number line.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Datum {
    /// Rhai's `()`.
    Nothing,
    Bool(bool),
    MinusInfinity,
    Int(i64),
    PlusInfinity,
    Text(ImmutableString),
    List(Arc<[Datum]>),
    Record(Arc<BTreeMap<String, Datum>>),
    Set(Set),
    Term(Term),
    Object(Handle),
}

/// Something of tipls's own that a script can look into, such as a node. It is written as its text.
pub trait Object: Any + fmt::Display + Send + Sync {
    /// The error says which properties there are.
    fn property(&self, name: &str) -> Result<Datum, String>;
}

/// Two are equal if their texts are.
#[derive(Clone)]
pub struct Handle(pub(crate) Arc<dyn Object>);

impl Handle {
    pub fn new(object: impl Object) -> Self {
        Self(Arc::new(object))
    }

    pub fn get<T: Object>(&self) -> Option<&T> {
        (&*self.0 as &dyn Any).downcast_ref()
    }
}

impl Datum {
    pub fn object(object: impl Object) -> Self {
        Datum::Object(Handle::new(object))
    }

    pub fn list(items: impl IntoIterator<Item = Datum>) -> Self {
        Datum::List(items.into_iter().collect())
    }

    pub fn set_of<T: AsRef<str>>(texts: impl IntoIterator<Item = T>) -> Self {
        Datum::Set(texts.into_iter().map(|text| text.as_ref().into()).collect())
    }

    /// For messages, such as "the string `even`".
    pub fn described(&self) -> String {
        const MAX_CHARACTERS: usize = 60;
        let kind = match self {
            Datum::Nothing => return "nothing, `()`".into(),
            Datum::Bool(_) => "the truth value",
            Datum::Int(_) => "the integer",
            Datum::MinusInfinity | Datum::PlusInfinity => "the bound",
            Datum::Text(_) => "the string",
            Datum::List(_) => "the array",
            Datum::Record(_) => "the map",
            Datum::Set(_) => "the set",
            Datum::Term(_) => "the term",
            Datum::Object(_) => "the piece of program",
        };
        let text = self.to_string();
        match text.char_indices().nth(MAX_CHARACTERS) {
            Some((end, _)) => format!("{kind} `{}…`", &text[..end]),
            None => format!("{kind} `{text}`"),
        }
    }

    /// How much memory it takes, in small values.
    pub fn weight(&self) -> usize {
        self.size().weight
    }

    pub(crate) fn size(&self) -> Size {
        match self {
            Datum::Text(text) => Size::of_text(text),
            Datum::List(items) => Size::around(items.iter().map(Datum::size)),
            Datum::Record(fields) => Size::around(fields.values().map(Datum::size)),
            Datum::Set(set) => set.size,
            Datum::Term(term) => term.size,
            _ => Size::ATOM,
        }
    }

    pub(crate) fn to_dynamic(&self) -> Dynamic {
        match self {
            Datum::Nothing => Dynamic::UNIT,
            Datum::Bool(truth) => (*truth).into(),
            Datum::Int(n) => (*n).into(),
            Datum::MinusInfinity => Dynamic::from(Infinity::Minus),
            Datum::PlusInfinity => Dynamic::from(Infinity::Plus),
            Datum::Text(text) => text.clone().into(),
            Datum::List(items) => Dynamic::from_array(items.iter().map(Self::to_dynamic).collect()),
            Datum::Record(fields) => Dynamic::from_map(
                fields.iter().map(|(name, value)| (name.into(), value.to_dynamic())).collect(),
            ),
            Datum::Set(set) => Dynamic::from(set.clone()),
            Datum::Term(term) => Dynamic::from(term.clone()),
            Datum::Object(handle) => Dynamic::from(handle.clone()),
        }
    }

    /// It stops the script if the value is too large, or holds a hole or a function.
    pub(crate) fn from_dynamic(value: &Dynamic) -> Outcome<Self> {
        meter::weigh([value])?;
        Self::convert(&value.flatten_clone())
    }

    fn convert(value: &Dynamic) -> Outcome<Self> {
        Ok(if value.is_unit() {
            Datum::Nothing
        } else if let Ok(truth) = value.as_bool() {
            Datum::Bool(truth)
        } else if let Ok(n) = value.as_int() {
            Datum::Int(n)
        } else if let Ok(sign) = value.as_char() {
            Datum::Text(sign.to_string().into())
        } else if let Some(text) = value.read_lock::<ImmutableString>() {
            Datum::Text(text.clone())
        } else if let Some(items) = value.read_lock::<Array>() {
            Datum::List(items.iter().map(Self::convert).collect::<Outcome<_>>()?)
        } else if let Some(fields) = value.read_lock::<Map>() {
            let fields = fields.iter().map(|(name, it)| Ok((name.to_string(), Self::convert(it)?)));
            Datum::Record(Arc::new(fields.collect::<Outcome<_>>()?))
        } else if let Some(set) = value.read_lock::<Set>() {
            Datum::Set(set.clone())
        } else if let Some(term) = value.read_lock::<Term>() {
            Datum::Term(term.clone())
        } else if let Some(handle) = value.read_lock::<Handle>() {
            Datum::Object(handle.clone())
        } else if let Some(infinity) = value.read_lock::<Infinity>() {
            (*infinity).into()
        } else if let Some(hole) = value.read_lock::<Hole>() {
            return Err(hole.reach());
        } else {
            let kind = if value.is_fnptr() { "a function" } else { "a range or a blob" };
            return Err(format!("{kind} cannot be a result, or a member of a set").into());
        })
    }
}

impl From<&str> for Datum {
    fn from(text: &str) -> Self {
        Datum::Text(text.into())
    }
}

pub(crate) fn write_all<T: fmt::Display>(
    f: &mut fmt::Formatter,
    [open, close]: [char; 2],
    items: impl IntoIterator<Item = T>,
) -> fmt::Result {
    f.write_char(open)?;
    for (at, item) in items.into_iter().enumerate() {
        write!(f, "{}{item}", if at == 0 { "" } else { ", " })?;
    }
    f.write_char(close)
}

/// As the book would write it, so a string has no quotes. It stays on one line.
impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Datum::Nothing => f.write_str("()"),
            Datum::Bool(truth) => truth.fmt(f),
            Datum::Int(n) => n.fmt(f),
            Datum::MinusInfinity => f.write_str("-∞"),
            Datum::PlusInfinity => f.write_str("+∞"),
            Datum::Text(text) => f.write_str(&text.replace(char::is_control, " ")),
            Datum::List(items) => write_all(f, ['[', ']'], items.iter()),
            Datum::Record(fields) => {
                let entry = |(name, it): (&String, _)| format!("{} ↦ {it}", Datum::from(&**name));
                write_all(f, ['{', '}'], fields.iter().map(entry))
            }
            Datum::Set(set) => write_all(f, ['{', '}'], set.iter()),
            Datum::Term(term) => term.fmt(f),
            Datum::Object(handle) => handle.0.fmt(f),
        }
    }
}

impl fmt::Debug for Handle {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Ord for Handle {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.to_string().cmp(&other.0.to_string())
    }
}

impl PartialOrd for Handle {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Handle {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Handle {}

impl Hash for Handle {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.to_string().hash(state);
    }
}
