//! Opens an address in the user's browser.

use std::path::Path;
use std::process::{Command, Stdio};

/// As in `PATH`.
const SEPARATOR: char = if cfg!(windows) { ';' } else { ':' };

/// Tries each command of `$BROWSER`, or else the system's, until one succeeds. That can take until the
/// browser is closed.
pub fn open(url: &str) -> Result<(), String> {
    let chosen = std::env::var("BROWSER").ok().filter(|list| !list.trim().is_empty());
    let list = chosen.as_deref().unwrap_or(match std::env::consts::OS {
        "macos" => "open",
        "windows" => "rundll32 url.dll,FileProtocolHandler",
        _ => "xdg-open",
    });
    let mut failures = Vec::new();
    for words in commands(list)? {
        let mut command = Command::new(&words[0]);
        command.args(arguments(&words[1..], url));
        match command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).status() {
            Ok(status) if status.success() => return Ok(()),
            Ok(status) => failures.push(format!("`{}` ended with {status}", words[0])),
            Err(error) => failures.push(format!("cannot start `{}`: {error}", words[0])),
        }
    }
    Err(if failures.is_empty() { "BROWSER names no program".into() } else { failures.join("; ") })
}

/// The words of each command. Quotes protect spaces and separators, but no shell is involved.
fn commands(list: &str) -> Result<Vec<Vec<String>>, String> {
    let (mut commands, mut start) = (Vec::new(), 0);
    for end in list.match_indices(SEPARATOR).map(|(at, _)| at).chain([list.len()]) {
        if let Some(words) = words(&list[start..end]) {
            commands.extend((!words.is_empty()).then_some(words));
            start = end + 1;
        }
    }
    if start > list.len() { Ok(commands) } else { Err("a quote in BROWSER is not closed".into()) }
}

/// `None` if a quote is open.
fn words(command: &str) -> Option<Vec<String>> {
    if Path::new(command).is_file() {
        Some(vec![command.into()])
    } else if cfg!(windows) {
        shlex::split(&command.replace('\\', "\\\\"))
    } else {
        shlex::split(command)
    }
}

/// The address takes the place of `%s`, or else comes last. `%%` is a percent sign.
fn arguments(words: &[String], url: &str) -> Vec<String> {
    let filled = |word: &String| {
        word.split("%%").map(|part| part.replace("%s", url)).collect::<Vec<_>>().join("%")
    };
    let has_place = words.iter().flat_map(|word| word.split("%%")).any(|part| part.contains("%s"));
    words.iter().map(filled).chain((!has_place).then(|| url.into())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `¦` stands for the separator.
    fn lines(list: &str) -> Result<Vec<String>, String> {
        let line = |words: Vec<String>| {
            format!("{}<{}>", words[0], arguments(&words[1..], "URL").join("><"))
        };
        Ok(commands(&list.replace('¦', &SEPARATOR.to_string()))?.into_iter().map(line).collect())
    }

    #[test]
    fn a_command_may_have_arguments_and_a_place_for_the_address() {
        assert_eq!(lines("firefox  --new-window").unwrap(), ["firefox<--new-window><URL>"]);
        assert_eq!(lines("\"my browser\" --app=%s -x").unwrap(), ["my browser<--app=URL><-x>"]);
        assert_eq!(lines("b 100%%s").unwrap(), ["b<100%s><URL>"]);
    }

    #[test]
    fn a_list_is_cut_outside_quotes() {
        let expected = ["a<URL>".into(), format!("b<x{SEPARATOR}y><URL>")];
        assert_eq!(lines("a¦¦b \"x¦y\"¦").unwrap(), expected);
        assert_eq!(lines("a¦b \"x").unwrap_err(), "a quote in BROWSER is not closed");
    }

    #[test]
    fn a_path_needs_no_quotes() {
        let file = tempfile::Builder::new().prefix("Sam's browser").tempfile().unwrap();
        let path = file.path().to_str().unwrap();
        assert_eq!(lines(path).unwrap(), [format!("{path}<URL>")]);
    }

    #[cfg(windows)]
    #[test]
    fn a_backslash_is_no_escape_on_windows() {
        assert_eq!(
            lines(r#""C:\My Tools\b.exe" C:\p"#).unwrap(),
            [r"C:\My Tools\b.exe<C:\p><URL>"]
        );
    }
}
