//! The commands and requests that are tipls's own. They live here so that all editors share them.

use serde::Deserialize;
use serde_json::{Value, json};
use tip_analyses::{Analysis, OptionName};
use tip_ide::settings::{HintDetail, SETTINGS, Setting, Values};
use tip_ide::{Document, Snapshot};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{ExecuteCommandParams, TextDocumentIdentifier, Url};

use crate::choices;
use crate::features::APPLY_COMMAND;
use crate::server::Server;

/// Each takes the document's URI first. All but the first two answer as `tip/status` does.
pub const COMMANDS: [&str; 7] = [
    APPLY_COMMAND,
    "tip.lecture",
    "tip.choose",
    "tip.nextAnalysis",
    "tip.previousAnalysis",
    "tip.nextHintDetail",
    "tip.resetChoices",
];

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct DocumentParams {
    text_document: TextDocumentIdentifier,
}

impl Server {
    pub fn command(&self, params: &ExecuteCommandParams) -> Result<Option<Value>> {
        let command = params.command.as_str();
        if !COMMANDS.contains(&command) {
            return Err(Error::invalid_params(format!(
                "there is no command `{command}`; choose from {}",
                COMMANDS.join(", ")
            )));
        }
        let uri = params.arguments.first().and_then(|uri| Url::parse(uri.as_str()?).ok());
        let open = uri.and_then(|uri| self.documents.get(&uri));
        let open = open.ok_or_else(|| {
            Error::invalid_params(format!(
                "the first argument of `{command}` must be the URI of an open document"
            ))
        })?;
        if command == APPLY_COMMAND {
            return self.apply_offer(&open, params.arguments.get(1)).map(|()| None);
        }
        if command == "tip.lecture" {
            return self.lectern.open(&open).map(Some);
        }
        let outcome = open.change(|state| {
            apply(command, params.arguments.get(1), &mut state.document)
                .map(|()| status(state.document.current()))
        });
        self.changed(open);
        self.refresh_views();
        outcome.map(Some).map_err(Error::invalid_params)
    }

    /// `tip/status`: the settings in force, and what they can be changed to.
    pub async fn status(&self, params: DocumentParams) -> Result<Option<Value>> {
        let open = self.documents.get(&params.text_document.uri);
        Ok(open.map(|open| open.peek(|state| status(state.document.current()))))
    }

    /// `tip/recomputed`: what ran for the latest version.
    pub async fn recomputed(&self, params: DocumentParams) -> Result<Option<Value>> {
        let answer = self.documents.read(&params.text_document.uri, |snapshot| {
            // The answer must not depend on whether it overtakes the diagnostics.
            snapshot.diagnostics();
            let ran = snapshot.recomputed();
            let functions: Vec<&str> =
                ran.cfgs.union(&ran.dataflow).map(|name| name.as_str()).collect();
            json!({ "functions": functions, "pointerAnalysis": ran.pointer_solver })
        });
        answer.await
    }
}

fn apply(
    command: &str,
    argument: Option<&Value>,
    document: &mut Document,
) -> std::result::Result<(), String> {
    match command {
        "tip.choose" => {
            let settings = argument.filter(|settings| settings.is_object());
            return document
                .choose(&choices::pairs(settings.ok_or(
                    "the second argument of `tip.choose` must be an object of settings",
                )?));
        }
        "tip.nextAnalysis" => document.step_analysis(1),
        "tip.previousAnalysis" => document.step_analysis(-1),
        "tip.nextHintDetail" => {
            let next = match document.current().settings().hints {
                HintDetail::Changed => "all",
                HintDetail::All => "off",
                HintDetail::Off => "changed",
            };
            return document.choose(&[("hints".into(), Some(next.into()))]);
        }
        _ => document.forget_choices(),
    }
    Ok(())
}

fn status(snapshot: &Snapshot) -> Value {
    let settings = snapshot.settings();
    let applies = |setting: &&Setting| {
        OptionName::named(setting.name)
            .is_none_or(|option| settings.analysis.options.contains(&option))
    };
    let describe = |setting: &Setting| {
        let (kind, values) = match (&setting.values, OptionName::named(setting.name)) {
            (_, Some(OptionName::Solver)) => ("word", settings.analysis.solvers()),
            (_, Some(OptionName::Context)) => ("word", settings.analysis.contexts()),
            (Values::Words(words), _) => ("word", words()),
            (Values::Switch, _) => ("switch", vec!["false", "true"]),
            (Values::Count, _) => ("count", Vec::new()),
        };
        let (value, default) = (setting.value_in(settings), setting.default_value());
        json!({ "name": setting.name, "help": setting.help, "kind": kind, "values": values, "value": value, "default": default })
    };
    let analysis = |analysis: &Analysis| json!({ "name": analysis.name, "title": analysis.title, "summary": analysis.summary });
    json!({
        "analysis": settings.analysis.name,
        "settings": SETTINGS.iter().filter(applies).map(describe).collect::<Vec<_>>(),
        "analyses": snapshot.analyses().into_iter().map(analysis).collect::<Vec<_>>(),
    })
}
