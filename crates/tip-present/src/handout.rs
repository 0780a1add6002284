//! The page as one file that needs no server: every picture is made in advance.

use std::collections::BTreeMap;

use serde_json::json;
use tip_ide::Snapshot;

use crate::page;
use crate::scene::{Menu, Notes, Picture, Rule};
use crate::views::{Question, Scope, View};

/// The most pictures of one view. The lines after the last one show no picture of their own.
const MAX_PICTURES: usize = 100;

/// The HTML, and whether some lines were left without a picture.
pub fn handout(name: &str, snapshot: &Snapshot) -> (String, bool) {
    let (mut views, mut is_cut) = (BTreeMap::new(), false);
    let rules = Rule::all(snapshot);
    for view in View::ALL {
        let mut pictures = pictures(snapshot, &rules, view);
        is_cut |= pictures.len() > MAX_PICTURES;
        pictures.truncate(MAX_PICTURES);
        views.insert(view.name(), pictures);
    }
    let data = json!({
        "name": name,
        "text": snapshot.text(),
        "notes": Notes::new(snapshot, &rules, 1, snapshot.lines().line_count()),
        "menu": Menu::new(snapshot),
        "line": Picture::new(snapshot, &rules, &Question::default()).line,
        "view": View::usual(snapshot),
        "pictures": views,
    });
    (page::html(Some(&data), ""), is_cut)
}

/// Each picture with the last line that it is for, in order.
fn pictures(snapshot: &Snapshot, rules: &[Rule], view: View) -> Vec<(usize, Picture)> {
    let mut lines = BTreeMap::new();
    for function in snapshot.functions() {
        lines
            .extend(function.nodes().map(|(_, span)| (snapshot.line_number(span), function.key())));
    }
    // An empty file has one picture, which says so.
    let lines = lines.into_iter().map(|(line, function)| (line, Some(function)));
    let lines = lines.chain((snapshot.functions().len() == 0).then_some((1, None)));
    let (mut pictures, mut last_function) = (Vec::<(usize, Picture)>::new(), None);
    for (line, function) in lines {
        let is_same_function = std::mem::replace(&mut last_function, function) == function;
        let serves = |picture: &Picture| {
            let reaches = picture.nodes.iter().any(|node| node.line >= Some(line));
            (picture.nodes.len() == picture.size || reaches)
                && match picture.scope {
                    Scope::Program => true,
                    Scope::Function => is_same_function,
                    Scope::Line => false,
                }
        };
        if let Some((last, _)) = pictures.last_mut().filter(|(_, picture)| serves(picture)) {
            *last = line;
        } else if pictures.len() > MAX_PICTURES {
            break;
        } else {
            let question = Question { view: Some(view), line, ..Question::default() };
            pictures.push((line, Picture::new(snapshot, rules, &question)));
        }
    }
    pictures
}
