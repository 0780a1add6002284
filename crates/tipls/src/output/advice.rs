//! What to do about each kind of diagnostic, for readers who have no editor at hand.

use tip_ide::Code;

pub fn advice(code: Code) -> &'static str {
    match code {
        Code::SyntaxError => "Mend the first syntax error first, as later ones may follow from it.",
        Code::UndeclaredName => {
            "Check the spelling, or declare the variable with `var` before its use."
        }
        Code::DuplicateName => "Rename or remove one of the two declarations.",
        Code::NotAssignable => {
            "Assign to, or take the address of, a variable, a field, an element or a dereference."
        }
        Code::TypeError => {
            "Use each variable, field and function at one type, or mark a function `poly`."
        }
        Code::Limit => "Split the file, or the function that is nested too deeply.",
        Code::NullDereference => {
            "Compare the pointer with `null` before following it, or give it a target on every path."
        }
        Code::Uninitialized => "Assign a value on every path that leads to the read.",
        Code::OutOfBounds => "Check that the index is at least 0, and less than the size.",
        Code::DivisionByZero => "Compare the divisor with 0 before dividing.",
        Code::DanglingPointer => "Use `alloc` for a cell that must outlive its function.",
        Code::FileState => "Follow each `open()` with exactly one `close()`, on every path.",
        Code::Assertion => {
            "Run the program on the failing input, if one is given. Otherwise the assertion may hold, \
             for a reason that the checker cannot find."
        }
        Code::TaintedSink => {
            "Keep what `source()` gives, and all that is computed from it, away from `sink()`."
        }
        Code::MissingReturn => "End every path through the function with `return`.",
        Code::NonStandard => "Rewrite it in the book's syntax, or turn `strict` off.",
        Code::Setting => "Use one of the names or values that the message lists.",
        Code::WrongAnswer => "Work out the right side of the constraint that the message names.",
        Code::ImpreciseAnswer => "Start from the bottom, and add only what a constraint demands.",
        Code::UnreadableAnswer => "Write the state as tipls prints it, such as `x: +` or `{a, b}`.",
        Code::MissingAnswer => "Write a value in place of each `_`.",
        Code::Script => "Mend that line of the script, and run `tipls verify` on it.",
        Code::Hole => "Replace `todo()` with what belongs there.",
        Code::Unreachable => "Remove the code, or mend the condition that shuts it off.",
        Code::DeadStore => "Remove the assignment, or use its value.",
        Code::UnusedVariable => "Remove the variable, or use it.",
        Code::UnusedFunction => "Remove the function, or call it.",
        Code::Budget => {
            "Split the function, or nest its loops less deeply, for a more precise result."
        }
    }
}
