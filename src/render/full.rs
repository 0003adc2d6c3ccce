//! Full form: every call as a head with arguments, and fractions and complex numbers as Mathematica holds them.

use crate::budget;
use crate::error::Result;
use crate::expr::{Expr, Kind};

pub fn source(expr: &Expr) -> Result<String> {
    let mut text = String::new();
    write(expr, &mut text)?;
    Ok(text)
}

fn write(expr: &Expr, text: &mut String) -> Result<()> {
    budget::tick()?;
    if let Some((real, imaginary)) = expr.as_gaussian().filter(|(_, imaginary)| !imaginary.is_zero()) {
        return write(&Expr::call("Complex", [real, imaginary].map(Expr::rational)), text);
    }
    match expr.kind() {
        Kind::Rational(n) if !n.is_integer() => *text += &format!("Rational[{}, {}]", n.numerator(), n.denominator()),
        Kind::Call(head, args) => {
            write(head, text)?;
            text.push('[');
            for (i, arg) in args.iter().enumerate() {
                *text += if i == 0 { "" } else { ", " };
                write(arg, text)?;
            }
            text.push(']');
        }
        _ => *text += &expr.to_string(),
    }
    Ok(())
}
