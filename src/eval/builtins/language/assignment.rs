//! Giving symbols values, rules and attributes.

use super::{ANY, evaluate, inert, list, null, strings, truth, value};
use crate::error::{Error, Result};
use crate::eval::assign::attributes_named;
use crate::eval::attributes::Attributes;
use crate::eval::call::as_option;
use crate::eval::definitions::Value;
use crate::eval::{Builtin, Call, Evaluator, Hold, Outcome, pattern, registry, scope};
use crate::expr::Expr;

pub const BUILTINS: &[Builtin] = builtins! {
    "Set[lhs, value]" (2, 2).holds(Hold::First) => set,
        "lhs = value evaluates the value now. The left side is a symbol, a call, a part or a list of those.",
        "{a, b} = {1, 2}; f[0] = a + b; f[0]" => "3", "v = {1, 2}; v[[2]] = x; v" => "{1, x}";
    "SetDelayed[lhs, body]" (2, 2).holds(Hold::All) => set,
        "lhs := body evaluates the body at each use. More specific definitions are tried first.",
        "f[n_] := n f[n - 1]; f[0] = 1; f[5]" => "120";
    "Unset[lhs]" (1, 1).holds(Hold::All) => |evaluator, call| evaluator.assign(&call.args[0], None).and(null()),
        "lhs =. removes one definition.", "f[1] = 2; f[1] =.; f[1]" => "f[1]";
    "TagSet[f, lhs, value]" (3, 3).holds(Hold::All) => set_upward,
        "f /: lhs = value keeps a definition with f, which is an argument of lhs or the head of one.",
        "m /: m^2 = s; m m" => "s";
    "TagSetDelayed[f, lhs, body]" (3, 3).holds(Hold::All) => set_upward,
        "f /: lhs := body is the delayed form of TagSet.", "g /: g[a_] g[b_] := g[a + b]; x g[1] g[2]" => "x*g[3]";
    "UpSet[lhs, value]" (2, 2).holds(Hold::All) => set_upward,
        "lhs ^= value keeps a definition with the arguments of lhs.", "mass[e] ^= 1; mass[e]" => "1";
    "UpSetDelayed[lhs, body]" (2, 2).holds(Hold::All) => set_upward,
        "lhs ^:= body is the delayed form of UpSet.", "area[square[a_]] ^:= a^2; area[square[3]]" => "9";
    "AddTo[x, d]" (2, 2).holds(Hold::First) => |evaluator, call| update(evaluator, call, "Plus"),
        "x += d adds d to x.", "x = 1; x += 2" => "3";
    "SubtractFrom[x, d]" (2, 2).holds(Hold::First) => |evaluator, call| update(evaluator, call, "Subtract"),
        "x -= d subtracts d from x.", "x = 1; x -= 2" => "-1";
    "TimesBy[x, c]" (2, 2).holds(Hold::First) => |evaluator, call| update(evaluator, call, "Times"),
        "x *= c multiplies x by c.", "x = 3; x *= 2" => "6";
    "DivideBy[x, c]" (2, 2).holds(Hold::First) => |evaluator, call| update(evaluator, call, "Divide"),
        "x /= c divides x by c.", "x = 3; x /= 2" => "3/2";
    "Increment[x]" (1, 1).holds(Hold::First) => |evaluator, call| update(evaluator, call, "Plus"),
        "x++ adds 1 to x, and gives the old value.", "x = 1; {x++, x}" => "{1, 2}";
    "Decrement[x]" (1, 1).holds(Hold::First) => |evaluator, call| update(evaluator, call, "Subtract"),
        "x-- subtracts 1 from x, and gives the old value.", "x = 1; {x--, x}" => "{1, 0}";
    "PreIncrement[x]" (1, 1).holds(Hold::First) => |evaluator, call| update(evaluator, call, "Plus"),
        "++x adds 1 to x, and gives the new value.", "x = 1; ++x" => "2";
    "PreDecrement[x]" (1, 1).holds(Hold::First) => |evaluator, call| update(evaluator, call, "Subtract"),
        "--x subtracts 1 from x, and gives the new value.", "x = 1; --x" => "0";
    "AppendTo[x, item]" (2, 2).holds(Hold::First) => |evaluator, call| update(evaluator, call, "Append"),
        "Puts an item at the end of the list in x.", "v = {1}; AppendTo[v, 2]; v" => "{1, 2}";
    "PrependTo[x, item]" (2, 2).holds(Hold::First) => |evaluator, call| update(evaluator, call, "Prepend"),
        "Puts an item at the start of the list in x.", "v = {1}; PrependTo[v, 2]; v" => "{2, 1}";
    "Clear[x, …]" (0, ANY).holds(Hold::All) => |evaluator, call| clear(evaluator, call, false),
        "Removes the values and rules of symbols. A string names several, with * for any letters.",
        "a = 1; Clear[a]; a" => "a", "a = 1; Clear[\"Global`*\"]; a" => "a";
    "ClearAll[x, …]" (0, ANY).holds(Hold::All) => |evaluator, call| clear(evaluator, call, true),
        "Like Clear, and removes attributes and options too.",
        "SetAttributes[f, Listable]; ClearAll[f]; f[{1}]" => "f[{1}]";
    "Remove[x, …]" (0, ANY).holds(Hold::All) => |evaluator, call| clear(evaluator, call, true),
        "The same as ClearAll.", "a = 1; Remove[a]; a" => "a";
    "ValueQ[expr]" (1, 1).holds(Hold::All) => has_value,
        "Whether a definition applies to a symbol or call.", "a = 1; {ValueQ[a], ValueQ[b]}" => "{True, False}";
    "Attributes[f]" (1, 1).holds(Hold::All) => attributes,
        "The attributes of a symbol.", "Attributes[Plus]" => "{Flat, Listable, Orderless, Protected}";
    "SetAttributes[f, attributes]" (2, 2).holds(Hold::First) => |evaluator, call| change_attributes(evaluator, call, true),
        "Adds Listable, Orderless, Flat, HoldAll, HoldFirst, HoldRest or Protected to a symbol.",
        "SetAttributes[sp, Orderless]; sp[q, p] - sp[p, q]" => "0";
    "ClearAttributes[f, attributes]" (2, 2).holds(Hold::First) => |evaluator, call| change_attributes(evaluator, call, false),
        "Takes attributes from a symbol.",
        "SetAttributes[f, {Flat, Listable}]; ClearAttributes[f, Flat]; Attributes[f]" => "{Listable}";
    "Protect[f, …]" (0, ANY).holds(Hold::All) => |evaluator, call| protect(evaluator, call, true),
        "Forbids changes to symbols, and gives the names of those that it protected.", "Protect[f]" => "{\"f\"}";
    "Unprotect[f, …]" (0, ANY).holds(Hold::All) => |evaluator, call| protect(evaluator, call, false),
        "Allows changes to symbols. Rules for a built-in apply to what you type, and not inside an expansion.",
        "Unprotect[Dot]; p . p = m^2; p . p" => "m^2";
    "Options[f]" (1, 1) => |evaluator, call| value(list(options_of(evaluator, &call.args[0]))),
        "The default options of a function of your own, set by Options[f] = {name -> value, …}.",
        "Options[f] = {order -> 2}; Options[f]" => "{order -> 2}";
    "SetOptions[f, name -> value, …]" (1, ANY) => set_options,
        "Changes default options.", "Options[f] = {order -> 2}; SetOptions[f, order -> 3]" => "{order -> 3}";
    "OptionValue[name]" (1, 3) => option_value,
        "The value of an option, in a definition that has OptionsPattern[].",
        "Options[f] = {n -> 2}; f[x_, OptionsPattern[]] := x^OptionValue[n]; {f[a], f[a, n -> 3]}" => "{a^2, a^3}";
    "MessageName[f, \"tag\"]" (2, 2).holds(Hold::First) => message_name,
        "f::tag is a text kept with f. ?f shows f::usage.", "f::usage = \"f doubles.\"; f::usage" => "\"f doubles.\"";
    "Subscript[x, i]" (1, ANY) => inert,
        "An indexed symbol. It can be given a value.", "Subscript[m, 1] = 2; Subscript[m, 1]^2" => "4";
};

fn set(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (expr, delayed) = (call.args[1].clone(), call.builtin.hold == Hold::All);
    evaluator.assign(&call.args[0], Some(Value { expr: expr.clone(), delayed }))?;
    // In `x = x + 1` without a value for x, the recursion shows here and undoes the assignment.
    if delayed { null() } else { evaluate(expr) }
}

fn set_upward(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let [tag @ .., lhs, rhs] = call.args else { return Ok(Outcome::Unchanged) };
    let delayed = call.builtin.name().ends_with("Delayed");
    let expr = if delayed { rhs.clone() } else { evaluator.evaluate(rhs)? };
    evaluator.assign_upward(tag.first(), lhs, &Value { expr: expr.clone(), delayed })?;
    if delayed { null() } else { evaluate(expr) }
}

/// `x = operation[x, operand]`, where the operand is 1 if none is given.
fn update(evaluator: &mut Evaluator, call: &Call, operation: &str) -> Result<Outcome> {
    let old = evaluator.current_value(&call.args[0])?;
    let operand = call.args.get(1).cloned().unwrap_or_else(|| Expr::integer(1));
    let new = evaluator.evaluate(&Expr::call(operation, [old.clone(), operand]))?;
    evaluator.assign(&call.args[0], Some(Value { expr: new.clone(), delayed: false }))?;
    evaluate(if matches!(call.builtin.name(), "Increment" | "Decrement") { old } else { new })
}

/// The names in `args`: symbols, strings with wildcards, or lists of those.
pub fn names(evaluator: &Evaluator, call: &Call, args: &[Expr]) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for arg in args.iter().flat_map(scope::spread).flat_map(scope::listed) {
        match (arg.as_symbol(), arg.as_string()) {
            (Some(name), _) => names.push(name.to_owned()),
            (_, Some(form)) if !form.contains(['*', '`']) => names.push(form.to_owned()),
            (_, Some(form)) => {
                // A package's context holds nothing of its own, and must not stand for all the user's names.
                let form = form.strip_prefix("Global`").or(form.strip_prefix('`')).unwrap_or(form);
                let fits = |name: &&str| {
                    registry::find(name).is_none()
                        && strings::fits_wildcards(name, form)
                        && (call.builtin.name() == "Unprotect"
                            || !evaluator.definitions.attributes(name).has(Attributes::PROTECTED))
                };
                let mut found: Vec<&str> = evaluator.definitions.declared().filter(fits).collect();
                found.sort_unstable();
                names.extend(found.into_iter().map(str::to_owned));
            }
            _ => return Err(call.wrong(arg, "an argument", "a symbol or a string")),
        }
    }
    Ok(names)
}

fn clear(evaluator: &mut Evaluator, call: &Call, wholly: bool) -> Result<Outcome> {
    for name in names(evaluator, call, call.args)? {
        evaluator.check_unprotected(&name)?;
        let is_builtin = registry::find(&name).is_some();
        evaluator.definitions.clear(&name, wholly && !is_builtin);
    }
    null()
}

fn has_value(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let expr = &call.args[0];
    truth(match (expr.as_symbol(), pattern::tag(expr)) {
        (Some(name), _) => evaluator.value(name).is_some(),
        (_, Some(name)) if evaluator.definitions.is_defined(name) => {
            let call = evaluator.left_side(expr)?;
            evaluator.apply_definitions(&call)?.is_some()
        }
        _ => false,
    })
}

fn attributes(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let symbol = &call.args[0];
    let name =
        symbol.as_symbol().or(symbol.as_string()).ok_or_else(|| call.wrong(symbol, "the argument", "a symbol"))?;
    let mut names: Vec<&str> = evaluator.definitions.attributes(name).names().collect();
    names.sort_unstable();
    value(list(names.into_iter().map(Expr::symbol)))
}

fn change_attributes(evaluator: &mut Evaluator, call: &Call, present: bool) -> Result<Outcome> {
    let changed = attributes_named(&call.args[1])?;
    for name in names(evaluator, call, &call.args[..1])? {
        let attributes = evaluator.definitions.attributes(&name).with(changed, present);
        if registry::find(&name).is_some_and(|builtin| builtin.hold != attributes.hold()) {
            return Err(Error::unsupported(format!("which arguments {name} holds cannot be changed")));
        }
        evaluator.definitions.set_attributes(&name, attributes);
    }
    null()
}

fn protect(evaluator: &mut Evaluator, call: &Call, present: bool) -> Result<Outcome> {
    let mut changed = Vec::new();
    for name in names(evaluator, call, call.args)? {
        let attributes = evaluator.definitions.attributes(&name);
        if attributes.has(Attributes::PROTECTED) != present {
            evaluator.definitions.set_attributes(&name, attributes.with(Attributes::PROTECTED, present));
            changed.push(Expr::string(&name));
        }
    }
    value(Expr::list(changed))
}

fn flat_rules(rules: &Expr) -> Vec<Expr> {
    rules.args_of("List").map_or_else(|| vec![rules.clone()], |items| items.iter().flat_map(flat_rules).collect())
}

fn options_of(evaluator: &Evaluator, owner: &Expr) -> Vec<Expr> {
    match owner.as_symbol() {
        Some(name) => evaluator
            .definitions
            .entry(name, &Expr::call("Options", [owner.clone()]))
            .map(flat_rules)
            .unwrap_or_default(),
        None => flat_rules(owner),
    }
}

fn option_name(rule: &Expr) -> Option<&str> {
    as_option(rule).map(|(name, _)| name)
}

fn no_option(owner: &Expr, name: &Expr) -> Error {
    Error::mistyped(format!("{} has no default for the option {}", owner.quoted(), name.quoted())).at(name.span())
}

fn set_options(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let owner = &call.args[0];
    let mut options = options_of(evaluator, owner);
    if options.is_empty() {
        evaluator.warn(format!("SetOptions has no effect on {} in hypexp", owner.quoted()));
        return null();
    }
    for rule in call.args[1..].iter().flat_map(flat_rules) {
        let place = options.iter_mut().find(|known| option_name(known) == option_name(&rule));
        *place.ok_or_else(|| no_option(owner, rule.args().first().unwrap_or(&rule)))? = rule.clone();
    }
    evaluate(Expr::call("Set", [Expr::call("Options", [owner.clone()]), Expr::list(options)]))
}

fn option_value(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let [owner, given @ .., wanted] = call.args else {
        return Err(Error::mistyped("OptionValue[name] stands outside a definition with OptionsPattern[]"));
    };
    let rules: Vec<Expr> = given.iter().flat_map(flat_rules).chain(options_of(evaluator, owner)).collect();
    let look_up = |name: &Expr| {
        let found =
            rules.iter().filter_map(as_option).find(|(known, _)| name.as_symbol().or(name.as_string()) == Some(known));
        found.map(|(_, value)| value.clone()).ok_or_else(|| no_option(owner, name))
    };
    evaluate(match wanted.args_of("List") {
        Some(names) => Expr::list(names.iter().map(look_up).collect::<Result<Vec<_>>>()?),
        None => look_up(wanted)?,
    })
}

fn message_name(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let text = call.args[0].as_symbol().and_then(|name| evaluator.definitions.entry(name, call.expr));
    Ok(text.cloned().map_or(Outcome::Unchanged, Outcome::Evaluate))
}
