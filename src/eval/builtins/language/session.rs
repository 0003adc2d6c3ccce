//! Printing, timing, earlier results, and the variables that steer a session.

use std::time::{Duration, Instant, SystemTime};

use super::{ANY, comparison, evaluate, inert, list, null, number, strings, value};
use crate::budget;
use crate::error::{Error, Jump, Result};
use crate::eval::history::History;
use crate::eval::{Builtin, Call, Evaluator, Hold, Message, Outcome, settings};
use crate::expr::{Expr, Real};

pub const BUILTINS: &[Builtin] = builtins! {
    "Print[expr, …]" (0, ANY) => print, "Writes a line. Strings lose their quotes.", "Print[\"n = \", 1 + 1]" => "n = 2";
    "Echo[expr, label]" (1, 2) => echo, "Writes a value, and gives it.", "1 + Echo[2]" => ">> 2\n3";
    "PrintTemporary[expr, …]" (0, ANY) => |_, _| null(), "Writes nothing that lasts.", "PrintTemporary[1]; 2" => "2";
    "Monitor[expr, shown]" (2, 2).holds(Hold::All) => super::matrices::as_it_is, "The value of expr.", "Monitor[1 + 1, i]" => "2";
    "Timing[expr]" (1, 1).holds(Hold::All) => timing,
        "The seconds that an evaluation takes on the clock, and its value.", "Last[Timing[2^10]]" => "1024";
    "AbsoluteTiming[expr]" (1, 1).holds(Hold::All) => timing, "The same as Timing.", "First[AbsoluteTiming[1]] < 100" => "True";
    "AbsoluteTime[]" (0, 0) => absolute_time, "The seconds since the start of 1900, in UTC.", "AbsoluteTime[] > 0" => "True";
    "Pause[seconds]" (1, 1) => pause, "Waits.", "Pause[1/100]; 1" => "1";
    "Out[n]" (0, 1).listable() => |evaluator, call| recall(evaluator, call, |(_, result)| result),
        "%n is the result of input n, % the last result and %% the one before.", "2 + 3;\n% %1" => "25";
    "In[n]" (0, 1).listable() => |evaluator, call| recall(evaluator, call, |(input, _)| input),
        "Evaluates input n again.", "x + 1\nx = 2; In[1]" => "1 + x\n3";
    "$Line" (0, 0) => |evaluator, _| value(number(evaluator.history.line())), "The number of the input that is running.", "$Line" => "1";
    "$HistoryLength" (0, 0) => |_, _| value(Expr::symbol("Infinity")),
        "How many results are kept for Out.", "$HistoryLength = 0;\nCheck[%, gone]" => "gone";
    "Quit[status]" (0, 1) => quit, "Ends the session or the script.", "Print[1]; Quit[]; Print[2]" => "1";
    "Exit[status]" (0, 1) => quit, "The same as Quit.", "Print[1]; Exit[]; Print[2]" => "1";
    "$Failed" (0, 0) => inert, "The usual sign of failure.", "Check[1/0, $Failed]" => "$Failed";
    "$HypExpFailed" (0, 0) => inert, "The Out[n] of an input that failed.", "Check[1/0, $HypExpFailed]" => "$HypExpFailed";
    "$HypExpMaxNesting" (0, 0) => limit, "The most levels of one expression.", "$HypExpMaxNesting" => "1000";
    "$RecursionLimit" (0, 0) => limit, "The most evaluations inside one another.", "$RecursionLimit" => "4096";
    "$IterationLimit" (0, 0) => limit, "The most rewritings of one expression.", "$IterationLimit" => "65536";
    "$HypExpMaxNumberSize" (0, 0) => limit, "The most digits of an exact number.", "$HypExpMaxNumberSize" => "1000000";
    "$HypExpMaxTerms" (0, 0) => limit, "The most terms or elements of a result.", "$HypExpMaxTerms" => "2000000";
    "$MaxPrecision" (0, 0) => limit, "The most digits of a numeric value.", "$MaxPrecision" => "10000";
    "$HypExpMaxMemory" (0, 0) => limit, "The most megabytes of memory in use.", "$HypExpMaxMemory" => "2000";
};

fn limit(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    Ok(settings::limit_value(call.builtin.name()).map_or(Outcome::Unchanged, Outcome::Value))
}

fn print(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    evaluator.say(Message::Print(strings::concatenated(call.args, "")?));
    null()
}

fn echo(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    evaluator.say(Message::Print(format!(">> {}", strings::concatenated(call.args.iter().rev(), " ")?)));
    evaluate(call.args[0].clone())
}

fn seconds(time: Duration) -> Result<Expr> {
    Real::parse(&format!("{:.6}", time.as_secs_f64())).map(Expr::real)
}

fn timing(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let started = Instant::now();
    let result = evaluator.evaluate(&call.args[0])?;
    evaluate(list([seconds(started.elapsed())?, result]))
}

fn absolute_time(_: &mut Evaluator, _: &Call) -> Result<Outcome> {
    const FROM_1900_TO_1970: Duration = Duration::from_secs(2_208_988_800);
    value(seconds(SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default() + FROM_1900_TO_1970)?)
}

fn pause(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let length =
        comparison::plain_value(&call.args[0]).ok_or_else(|| call.wrong(&call.args[0], "the time", "a number"))?;
    let started = Instant::now();
    while started.elapsed().as_secs_f64() < length.to_f64() {
        budget::poll()?;
        std::thread::sleep(Duration::from_millis(5));
    }
    null()
}

fn recall(evaluator: &mut Evaluator, call: &Call, side: fn(&(Expr, Expr)) -> &Expr) -> Result<Outcome> {
    let index = call.args.first().map_or(Ok(-1), |index| call.integer(index, "the index"))?;
    match evaluator.history.get(index) {
        Some(entry) if !History::is_dropped(&entry.1) => evaluate(side(entry).clone()),
        Some(_) => Err(Error::undefined("that result has not been kept").with_hint("$HistoryLength says how many are")),
        None if index < 0 => Err(Error::undefined("there is no result so far back")),
        None => Err(Error::undefined(format!("there is no {}[{index}]", call.builtin.name()))),
    }
}

fn quit(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let status = |given: &Expr| {
        given
            .as_i64()
            .and_then(|n| u8::try_from(n).ok())
            .ok_or_else(|| call.wrong(given, "the status", "from 0 to 255"))
    };
    evaluator.language.exit_status = call.args.first().map_or(Ok(0), status)?;
    Err(Error::jumping(Jump::Quit, "Quit[] cannot stand here"))
}
