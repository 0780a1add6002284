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
    ('⇝', "\\sim\\mkern-9mu\\to"), ('ℤ', "\\mathbf{Z}"), ('₀', "{}_0"), ('₁', "{}_1"), ('₂', "{}_2"),
    ('₃', "{}_3"), ('₄', "{}_4"), ('₅', "{}_5"), ('₆', "{}_6"), ('₇', "{}_7"), ('₈', "{}_8"),
    ('₉', "{}_9"),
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

pub const NO_BREAK: char = '\u{a0}';

/// Follows the sign that wears it.
const HAT: char = '\u{302}';

/// With `may_break`, a line may end after any sign.
pub fn escaped(text: &str, may_break: bool) -> String {
    let plain = |sign: char| match sign {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{sign}"),
        NO_BREAK => "~".into(),
        _ if is_in_font(sign) => sign.into(),
        _ if sign.is_whitespace() => " ".into(),
        _ => format!("{FALLBACK}{{{sign}}}{{{:04X}}}", u32::from(sign)),
    };
    let (mut signs, mut spelled) = (text.chars().peekable(), Vec::new());
    while let Some(sign) = signs.next() {
        spelled.push(match (math(sign), signs.next_if_eq(&HAT)) {
            (Some(math), None) => format!("${{{math}}}$"),
            (None, None) => plain(sign),
            (math, Some(_)) => {
                format!("$\\hat{{{}}}$", math.map_or_else(|| plain(sign), String::from))
            }
        });
    }
    spelled.join(if may_break { "\\allowbreak{}" } else { "" })
}

fn is_in_font(sign: char) -> bool {
    matches!(sign, ' '..='~' | 'À'..='ž') && !MISSING_LATIN.contains(sign)
}

/// In ems, and rather too much than too little.
pub fn width(text: &str) -> f64 {
    let of = |sign: char| match sign {
        HAT => 0.0,
        NO_BREAK => 0.42,
        ' ' | ',' | '.' | ':' | ';' | '[' | ']' | '(' | ')' | 'i' | 'l' | 't' | 'r' | 'f' | '⟦'
        | '⟧' => 0.42,
        'm' | 'w' | '+' | '=' | '@' | '#' | '%' | '&' => 0.9,
        'a'..='z' | '0'..='9' | '{' | '}' | '*' | '/' | '_' => 0.6,
        '⟹' | '⇝' | '…' => 1.8,
        _ if is_in_font(sign) || math(sign).is_some() => 1.12,
        _ => 4.0,
    };
    text.chars().map(of).sum()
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
