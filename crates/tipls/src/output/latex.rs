//! Spells any text for LaTeX, so that it compiles with no package.

/// Must come before text that has a [`FALLBACK`]. A document whose fonts have the character can define
/// the command to give its first argument.
const FALLBACK_DEFINITION: &str = "\\providecommand{\\tipchar}[2]{\\texttt{U+#2}}\n";
const FALLBACK: &str = "\\tipchar";

#[rustfmt::skip]
const MATH: &[(char, &str)] = &[
    ('⊤', "\\top"), ('⊥', "\\bot"), ('∞', "\\infty"), ('∈', "\\in"), ('∉', "\\notin"),
    ('∅', "\\emptyset"), ('→', "\\to"), ('←', "\\gets"), ('↑', "\\uparrow"), ('↦', "\\mapsto"),
    ('⇒', "\\Rightarrow"), ('⟹', "\\Longrightarrow"), ('⊆', "\\subseteq"), ('⊇', "\\supseteq"),
    ('⊑', "\\sqsubseteq"), ('⊒', "\\sqsupseteq"), ('≤', "\\leq"), ('≥', "\\geq"), ('≠', "\\neq"),
    ('≡', "\\equiv"), ('∪', "\\cup"), ('∩', "\\cap"), ('⋃', "\\bigcup"), ('⋂', "\\bigcap"),
    ('⊔', "\\sqcup"), ('⊓', "\\sqcap"), ('⨆', "\\bigsqcup"), ('∖', "\\setminus"), ('∧', "\\wedge"),
    ('∨', "\\vee"), ('¬', "\\neg"), ('∃', "\\exists"), ('∇', "\\nabla"), ('±', "\\pm"),
    ('×', "\\times"), ('·', "\\cdot"), ('…', "\\ldots"), ('⟨', "\\langle"), ('⟩', "\\rangle"),
    ('⟦', "[\\!["), ('⟧', "]\\!]"), ('′', "'"), ('−', "-"), ('\\', "\\backslash"), ('^', "\\wedge"),
    ('~', "\\sim"), ('<', "<"), ('>', ">"), ('|', "|"), ('-', "-"),
];

/// From α to ω, and from Α to Ω, in Unicode's order.
#[rustfmt::skip]
const GREEK: [(char, [&str; 25]); 2] = [
    ('α', [
        "\\alpha", "\\beta", "\\gamma", "\\delta", "\\varepsilon", "\\zeta", "\\eta", "\\theta",
        "\\iota", "\\kappa", "\\lambda", "\\mu", "\\nu", "\\xi", "o", "\\pi", "\\rho", "\\varsigma",
        "\\sigma", "\\tau", "\\upsilon", "\\varphi", "\\chi", "\\psi", "\\omega",
    ]),
    ('Α', [
        "A", "B", "\\Gamma", "\\Delta", "E", "Z", "H", "\\Theta", "I", "K", "\\Lambda", "M", "N",
        "\\Xi", "O", "\\Pi", "P", "\\Sigma", "\\Sigma", "T", "\\Upsilon", "\\Phi", "X", "\\Psi",
        "\\Omega",
    ]),
];

/// The letters from À to ž that LaTeX's default fonts lack.
const MISSING_LATIN: &str = "ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";

pub fn escaped(text: &str) -> String {
    let spelled = |sign: char| match (sign, math(sign)) {
        (_, Some(math)) => format!("${{{math}}}$"),
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => format!("\\{sign}"),
        (' '..='~' | 'À'..='ž', _) if !MISSING_LATIN.contains(sign) => sign.into(),
        _ if sign.is_whitespace() => " ".into(),
        _ => format!("{FALLBACK}{{{sign}}}{{{:04X}}}", u32::from(sign)),
    };
    text.chars().map(spelled).collect()
}

/// Puts the definitions that it needs in front of a piece of LaTeX.
pub fn with_definitions(latex: String) -> String {
    if latex.contains(FALLBACK) { format!("{FALLBACK_DEFINITION}{latex}") } else { latex }
}

fn math(sign: char) -> Option<&'static str> {
    let greek = |(first, names): &(char, [&'static str; 25])| {
        names.get((sign as usize).checked_sub(*first as usize)?).copied()
    };
    let listed = MATH.iter().find(|(listed, _)| *listed == sign);
    listed.map(|(_, math)| *math).or_else(|| GREEK.iter().find_map(greek))
}
