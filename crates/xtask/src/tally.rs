//! Counts the results of test runners that print TAP.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use crate::Result;
use crate::shell::succeeded;

#[derive(Debug, Default, PartialEq)]
pub struct Tally {
    pub passed: usize,
    pub failed: usize,
}

impl Tally {
    /// Runs a suite and shows its output. One that breaks down, or runs no test, counts as a failure.
    pub fn add_suite(&mut self, runner: Result<Command>) {
        let mut suite = Tally::default();
        let outcome = runner.and_then(|mut runner| {
            let mut child = runner.stdout(Stdio::piped()).spawn()?;
            for line in BufReader::new(child.stdout.take().ok_or("no output")?).lines() {
                let line = line?;
                println!("{line}");
                suite.count(&line);
            }
            succeeded(&runner, child.wait())
        });
        if let Err(error) = &outcome {
            eprintln!("error: {error}");
        }
        self.passed += suite.passed;
        self.failed += suite.failed.max(usize::from(outcome.is_err() || suite.passed == 0));
    }

    fn count(&mut self, line: &str) {
        self.passed += usize::from(line.starts_with("ok "));
        self.failed += usize::from(line.starts_with("not ok "));
    }

    pub fn finish(self) -> Result {
        println!("{} passed, {} failed", self.passed, self.failed);
        if self.failed == 0 { Ok(()) } else { Err("tests failed".into()) }
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    fn tally_of(script: &str) -> (usize, usize) {
        let (mut tally, mut shell) = (Tally::default(), Command::new("sh"));
        shell.args(["-c", script]);
        tally.add_suite(Ok(shell));
        (tally.passed, tally.failed)
    }

    #[test]
    fn results_are_counted() {
        assert_eq!(tally_of("echo ok 1; echo '# ok'; echo ok 2"), (2, 0));
        assert_eq!(tally_of("echo ok 1; echo not ok 2; echo not ok 3; exit 1"), (1, 2));
    }

    #[test]
    fn a_crash_or_an_empty_suite_is_a_failure() {
        assert_eq!(tally_of("echo ok 1; exit 3"), (1, 1));
        assert_eq!(tally_of("true"), (0, 1));
    }
}
