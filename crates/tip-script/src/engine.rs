//! The one Rhai engine: what a script may use, and the hooks through which it is metered.

use std::sync::LazyLock;

use rhai::debugger::{DebuggerCommand, DebuggerEvent};
use rhai::packages::{self, Package};
use rhai::{ASTNode, Dynamic, Engine, EvalContext, Expr, NativeCallContext, Position};

use crate::infinity::{self, Infinity};
use crate::meter::{self, Hole, MAX_CALL_DEPTH, Outcome};
use crate::{Datum, Handle, Set, Term, set, term};

pub(crate) static ENGINE: LazyLock<Engine> = LazyLock::new(engine);

fn engine() -> Engine {
    // A raw engine prints nowhere. Rhai's core package is left out for its `sleep`.
    let mut engine = Engine::new_raw();
    for package in [
        packages::ArithmeticPackage::new().as_shared_module(),
        packages::LogicPackage::new().as_shared_module(),
        packages::BasicMathPackage::new().as_shared_module(),
        packages::BasicIteratorPackage::new().as_shared_module(),
        packages::BasicArrayPackage::new().as_shared_module(),
        packages::BasicMapPackage::new().as_shared_module(),
        packages::BasicStringPackage::new().as_shared_module(),
        packages::MoreStringPackage::new().as_shared_module(),
    ] {
        engine.register_global_module(package);
    }
    // These would run text that was never checked, hide a limit, or copy data behind the meter's back.
    for word in ["eval", "try", "curry"] {
        engine.disable_symbol(word);
    }
    engine
        .set_max_call_levels(MAX_CALL_DEPTH)
        .set_max_expr_depths(96, 96)
        .set_max_variables(256)
        .set_max_string_size(16 << 10)
        .set_max_array_size(4096)
        .set_max_map_size(4096)
        .on_progress(|_| meter::spend(1).err().map(|_| Dynamic::UNIT));
    #[expect(deprecated, reason = "Rhai marks its hooks so, as they may change")]
    engine.on_var(constant).register_debugger(
        |_, debugger| debugger,
        |context, event, node, _, at| {
            // To leave a function is no step: its closing brace would pass for the last line.
            if matches!(event, DebuggerEvent::Start | DebuggerEvent::Step) {
                watch(&context, node, at)?;
            }
            Ok(DebuggerCommand::StepInto)
        },
    );
    set::register(&mut engine);
    term::register(&mut engine);
    infinity::register(&mut engine);
    register_holes(&mut engine);
    register_objects(&mut engine);
    register_text::<Set>(&mut engine);
    register_text::<Term>(&mut engine);
    register_text::<Infinity>(&mut engine);
    register_text::<Handle>(&mut engine);
    engine
}

/// Rhai calls it before each statement and expression.
fn watch(context: &EvalContext, node: ASTNode, position: Position) -> Outcome<()> {
    meter::arrive(position)?;
    match node {
        ASTNode::Stmt(_) => return meter::weigh(context.scope().iter_raw().map(|(.., it)| it)),
        ASTNode::Expr(Expr::StringConstant(text, _)) => meter::with_call(|call| {
            let literal = position.line().map(|line| (text.clone(), line));
            call.literals.iter_mut().for_each(|all| all.extend(literal.clone()));
        }),
        _ => {}
    }
    Ok(())
}

/// Lets functions read the script's constants, which in plain Rhai they cannot see.
fn constant(name: &str, local_index: usize, context: EvalContext) -> Outcome<Option<Dynamic>> {
    if local_index > 0 || context.scope().contains(name) {
        return Ok(None);
    }
    let found = meter::with_call(|call| call.surroundings.constants.get(name).cloned());
    meter::weigh(&found).map(|()| found)
}

fn register_holes(engine: &mut Engine) {
    let todo = |context: NativeCallContext| {
        let position = context.call_position();
        let hole = Hole { line: position.line().unwrap_or(1) };
        let is_entry = meter::with_call(|call| {
            call.last_hole = Some(hole.line);
            call.surroundings.entry_holes.contains(&position)
        });
        if is_entry { Ok(hole) } else { Err(hole.reach()) }
    };
    engine.register_type_with_name::<Hole>("todo()").register_fn("todo", todo);
    engine.register_fn("todo", move |context: NativeCallContext, _advice: &str| todo(context));
    // Rhai would take values of two types to differ, and go on.
    for sign in ["==", "!=", "<", "<=", ">", ">="] {
        engine.register_fn(sign, |hole: Hole, _: Dynamic| Err::<bool, _>(hole.reach()));
        engine.register_fn(sign, |_: Dynamic, hole: Hole| Err::<bool, _>(hole.reach()));
    }
}

fn register_objects(engine: &mut Engine) {
    engine
        .register_type_with_name::<Handle>("piece of program")
        .register_indexer_get(|handle: &mut Handle, name: &str| -> Outcome<Dynamic> {
            let value = handle.0.property(name)?;
            value.size().charge().map(|()| value.to_dynamic())
        })
        .register_fn("==", |a: Handle, b: Handle| a == b)
        .register_fn("!=", |a: Handle, b: Handle| a != b)
        .register_fn("mentions", |text: &str, name: &str| {
            text.split(|sign: char| !sign.is_alphanumeric() && sign != '_').any(|it| it == name)
        });
}

fn register_text<T: Clone + Send + Sync + 'static>(engine: &mut Engine) {
    let text = |value: T| Datum::from_dynamic(&Dynamic::from(value)).map(|it| it.to_string());
    engine.register_fn("to_string", text).register_fn("to_debug", text);
}
