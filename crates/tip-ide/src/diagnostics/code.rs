//! The kinds of diagnostic. Scripts rely on their names.

use tip_ir::Fault;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Information,
    Hint,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Information => "information",
            Severity::Hint => "hint",
        }
    }
}

macro_rules! codes {
    ($($variant:ident $name:literal $severity:ident $meaning:literal,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Code { $($variant),+ }

        impl Code {
            pub const ALL: &[Code] = &[$(Code::$variant),+];

            pub fn name(self) -> &'static str {
                match self { $(Code::$variant => $name),+ }
            }

            /// Its severity, unless the fault is certain, which makes it an error.
            pub fn severity(self) -> Severity {
                match self { $(Code::$variant => Severity::$severity),+ }
            }

            pub fn meaning(self) -> &'static str {
                match self { $(Code::$variant => $meaning),+ }
            }
        }
    };
}

codes! {
    SyntaxError "syntax-error" Error "The text is not TIP.",
    UndeclaredName "undeclared-name" Error "No variable or function has this name.",
    DuplicateName "duplicate-name" Error "The name is taken.",
    NotAssignable "not-assignable" Error "This cannot be assigned to, or has no address.",
    TypeError "type-error" Error "Two types do not unify.",
    Limit "limit" Error "The file is too large, or nested too deeply, to be analysed.",
    NullDereference "null-dereference" Warning "A pointer may be null when it is followed.",
    Uninitialized "uninitialized" Warning "A variable or cell may be read before it has a value.",
    OutOfBounds "out-of-bounds" Warning "An access may be outside its array or block, or a size negative.",
    DivisionByZero "division-by-zero" Warning "A divisor may be 0.",
    DanglingPointer "dangling-pointer" Warning "A pointer may lead to a variable of a function that has returned.",
    FileState "file-state" Warning "The file may be opened twice, closed twice, or left open.",
    Assertion "assertion" Information "An assertion is not proved.",
    TaintedSink "tainted-sink" Warning "Data from source() may reach sink().",
    MissingReturn "missing-return" Warning "A function may end without `return`, and then gives 0.",
    NonStandard "non-standard" Warning "The Aarhus implementation rejects this syntax.",
    Setting "setting" Warning "A `// tip:` comment has a wrong name or value.",
    WrongAnswer "wrong-answer" Warning "In an exercise, an answer breaks a constraint.",
    ImpreciseAnswer "imprecise-answer" Warning "An answer is sound, but not the least solution.",
    UnreadableAnswer "unreadable-answer" Warning "An answer is no state of the analysis, or cannot be marked.",
    MissingAnswer "missing-answer" Information "A blank is not filled in.",
    Script "script" Warning "In a script: it fails, passes a limit, or has a counterexample from `tipls verify`.",
    Hole "hole" Information "In a script: a `todo()` is still to be filled.",
    Unreachable "unreachable" Hint "No run gets here.",
    DeadStore "dead-store" Hint "Nothing reads the value that is assigned.",
    UnusedVariable "unused-variable" Hint "Nothing reads the variable.",
    UnusedFunction "unused-function" Hint "No code that `main` leads to mentions the function.",
    Budget "budget" Hint "An analysis passed its budget here: a warning may be a false one, or a use of `poly` unchecked.",
}

impl Code {
    pub fn named(name: &str) -> Option<Code> {
        Code::ALL.iter().copied().find(|code| code.name() == name)
    }

    /// With such an error, the checker promises nothing.
    pub fn is_static(self) -> bool {
        self.severity() == Severity::Error
    }

    /// Editors fade the code that it marks.
    pub fn is_unnecessary(self) -> bool {
        self.severity() == Severity::Hint && self != Code::Budget
    }

    pub(crate) fn is_allowable(self) -> bool {
        use Code::*;
        !self.is_static()
            && !matches!(self, WrongAnswer | ImpreciseAnswer | UnreadableAnswer | MissingAnswer)
            && !matches!(self, Script | Hole)
    }

    pub(crate) fn allowable() -> Vec<&'static str> {
        Code::ALL.iter().filter(|code| code.is_allowable()).map(|code| code.name()).collect()
    }

    pub(crate) fn of_fault(fault: Fault) -> Code {
        match fault {
            Fault::NullDereference => Code::NullDereference,
            Fault::DanglingPointer => Code::DanglingPointer,
            Fault::OutOfBounds => Code::OutOfBounds,
            Fault::Uninitialized => Code::Uninitialized,
            Fault::DivisionByZero => Code::DivisionByZero,
            Fault::Assertion => Code::Assertion,
        }
    }
}
