//! Keywords, each with the shape of its statement or expression.

use super::Completion;
use super::CompletionKind::{self, Keyword, Template};

fn snippet(kind: CompletionKind, label: &str, detail: &str, snippet: &str) -> Completion {
    Completion { snippet: Some(snippet.into()), ..Completion::new(kind, label, detail) }
}

pub fn statements() -> [Completion; 10] {
    [
        snippet(Keyword, "var", "var x;", "var ${1:x};"),
        snippet(Keyword, "if", "if (…) { … }", "if (${1:condition}) {\n\t$0\n}"),
        snippet(
            Template,
            "if else",
            "if (…) { … } else { … }",
            "if (${1:condition}) {\n\t$2\n} else {\n\t$0\n}",
        ),
        snippet(Keyword, "while", "while (…) { … }", "while (${1:condition}) {\n\t$0\n}"),
        snippet(
            Keyword,
            "for",
            "for (i : 0 .. n) { … }",
            "for (${1:i} : ${2:0} .. ${3:n}) {\n\t$0\n}",
        ),
        snippet(
            Template,
            "for each",
            "for (x : array) { … }",
            "for (${1:x} : ${2:array}) {\n\t$0\n}",
        ),
        snippet(Keyword, "output", "writes an integer", "output $1;"),
        snippet(Keyword, "return", "ends the function", "return $1;"),
        snippet(Keyword, "assert", "ends the run unless a condition holds", "assert $1;"),
        snippet(Keyword, "error", "ends the run", "error $1;"),
    ]
}

pub fn otherwise() -> Completion {
    snippet(Keyword, "else", "else { … }", "else {\n\t$0\n}")
}

pub fn expressions() -> [Completion; 5] {
    [
        Completion::new(Keyword, "input", "the next integer of the input"),
        Completion::new(Keyword, "null", "the pointer to nothing"),
        snippet(Keyword, "alloc", "a pointer to a new cell", "alloc ${1:0}"),
        snippet(Template, "record", "{f: …}", "{${1:field}: ${2:0}}"),
        snippet(Template, "array", "[n of …]", "[${1:n} of ${2:0}]"),
    ]
}

pub fn functions(has_main: bool) -> impl Iterator<Item = Completion> {
    let function =
        snippet(Template, "function", "f(x) { … }", "${1:name}(${2:x}) {\n\t$0\n\treturn 0;\n}");
    let main = snippet(Template, "main", "main() { … }", "main() {\n\t$0\n\treturn 0;\n}");
    std::iter::once(function).chain((!has_main).then_some(main))
}
