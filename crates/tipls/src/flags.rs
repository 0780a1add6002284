//! A flag for each setting, made from the one table of settings.

use clap::error::ErrorKind;
use clap::{Arg, ArgMatches, Args, Command, Error, FromArgMatches};
use tip_ide::settings::{Choices, SETTINGS, Setting, Values};

#[derive(Clone, Default)]
pub struct Flags(pub Choices);

fn flag(setting: &Setting) -> Arg {
    let flag = Arg::new(setting.name)
        .long(setting.name)
        .help_heading("Settings")
        .overrides_with(setting.name);
    let default = setting.default_value();
    match setting.values {
        Values::Switch => flag
            .help(setting.help)
            .value_name("true|false")
            .num_args(0..=1)
            .require_equals(true)
            .default_missing_value("true"),
        Values::Count => flag
            .help(format!("{} [default: {default}]", setting.help))
            .value_name("N")
            .allow_negative_numbers(true),
        Values::Words(_) if setting.name == "analysis" => {
            flag.help(format!("{}; see `analyze --list`", setting.help)).value_name("NAME")
        }
        Values::Words(words) => {
            flag.help(format!("{} [{}]", setting.help, words().join(", "))).value_name("WORD")
        }
    }
}

impl Args for Flags {
    fn augment_args(command: Command) -> Command {
        command.args(SETTINGS.iter().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Flags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        let mut flags = Self::default();
        flags.update_from_arg_matches(matches).map(|()| flags)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        for setting in &SETTINGS {
            if let Some(value) = matches.get_one::<String>(setting.name) {
                self.0
                    .set(setting.name, value)
                    .map_err(|message| Error::raw(ErrorKind::InvalidValue, message))?;
            }
        }
        Ok(())
    }
}
