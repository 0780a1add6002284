//! Feeds the lecture view with one document's text, settings and cursor.
//!
//! The view analyses a copy on its own thread, so all that an edit pays here is the clone of a rope.

use std::sync::Mutex;

use serde_json::{Value, json};
use tip_ide::settings::{Choices, SETTINGS};
use tip_present::{Lecture, Source};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{TextDocumentPositionParams, Url};

use crate::documents::{OpenDocument, lock};
use crate::server::Server;
use crate::spelling;

/// Empty until `tip.lecture` is first called.
#[derive(Default)]
pub struct Lectern(Mutex<Option<Running>>);

struct Running {
    lecture: Lecture,
    followed: Url,
}

impl Lectern {
    /// `tip.lecture`: starts the view if need be, and turns it to this document.
    pub fn open(&self, open: &OpenDocument) -> Result<Value> {
        let mut slot = lock(&self.0);
        let running = match &mut *slot {
            Some(running) => running,
            None => {
                let lecture = Lecture::start(source(open)).map_err(|error| Error {
                    message: format!("cannot start the lecture view: {error}").into(),
                    ..Error::internal_error()
                })?;
                slot.insert(Running { lecture, followed: open.uri.clone() })
            }
        };
        running.follow(open);
        Ok(json!({ "url": running.lecture.url() }))
    }

    pub fn changed(&self, open: &OpenDocument) {
        if let Some(running) = lock(&self.0).as_ref().filter(|it| it.followed == open.uri) {
            running.lecture.show(source(open));
        }
    }
}

impl Running {
    fn follow(&mut self, open: &OpenDocument) {
        if self.followed != open.uri {
            self.followed = open.uri.clone();
            self.lecture.show(source(open));
        }
    }
}

impl Server {
    /// `tip/cursor`.
    pub async fn cursor(&self, params: TextDocumentPositionParams) {
        let open = self.documents.get(&params.text_document.uri);
        if let Some((running, open)) = lock(&self.lectern.0).as_mut().zip(open) {
            running.follow(&open);
            running.lecture.move_cursor(params.position.line as usize + 1);
        }
    }
}

fn source(open: &OpenDocument) -> Source {
    open.peek(|state| {
        let (snapshot, mut choices) = (state.document.current(), Choices::default());
        for setting in &SETTINGS {
            let value = setting.value_in(snapshot.settings());
            // The page has a default of its own for `messages`.
            if setting.name != "messages" || value != setting.default_value() {
                _ = choices.set(setting.name, &value);
            }
        }
        let (name, lines) = (spelling::file_name(&open.uri), snapshot.lines().clone());
        Source {
            name,
            lines,
            choices,
            is_editable: false,
            scripts: state.document.scripts().cloned(),
        }
    })
}
