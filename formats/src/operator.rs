//! The lexical classes and the operator table that the plain syntax is read and printed by.

use unicode_normalization::char::is_combining_mark;

pub const ARROWS: [&str; 3] = ["->", "→", "⟶"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    Neither,
}

pub fn is_operator_char(c: char) -> bool {
    "+-*/\\^<>=!&|~:.@$%?;".contains(c)
        || matches!(c, '¬' | '±' | '·' | '×' | '÷' | '•' | '\u{2190}'..='\u{22ff}')
        || matches!(c, '\u{25a0}'..='\u{25ff}' | '\u{27c0}'..='\u{27ff}' | '\u{2a00}'..='\u{2aff}')
}

pub fn is_identifier_char(c: char) -> bool {
    starts_identifier(c) || !c.is_ascii() && is_combining_mark(c)
}

/// A combining mark does not: it belongs to the sign before it, as in a decomposed `∉`.
pub fn starts_identifier(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'' | '′')
}

pub fn has_arrow(text: &str) -> bool {
    ARROWS.iter().any(|arrow| text.contains(arrow))
}

/// Whether `name` can be written bare, between or before its operands.
pub fn is_operator(name: &str) -> bool {
    let opens_quote = name.starts_with('|') && !matches!(name, "|" | "||");
    !name.is_empty()
        && name.chars().all(is_operator_char)
        && !(opens_quote || name == "=" || has_arrow(name))
}

/// Whether `name` can be written bare as an operand. Keywords cannot.
pub fn is_identifier(name: &str) -> bool {
    name.starts_with(starts_identifier)
        && name.chars().all(is_identifier_char)
        && !matches!(name, "vars" | "data")
}

/// How tightly an infix operator binds; higher is tighter.
pub fn binding(operator: &str) -> (u8, Associativity) {
    use Associativity::{Left, Neither, Right};
    match operator {
        "=>" | "⇒" => (1, Right),
        "|" | "||" | "∨" => (2, Right),
        "&" | "&&" | "∧" => (3, Right),
        "==" | "!=" | "/=" | "<" | "<=" | ">" | ">=" | "≤" | "≥" | "≠" => (4, Neither),
        ":" | "::" | "++" => (5, Right),
        "+" | "-" => (6, Left),
        "*" | "/" | "\\" | "%" | "·" | "×" | "÷" => (7, Left),
        "^" | "**" => (8, Right),
        "." | "∘" => (10, Right),
        _ => (9, Left),
    }
}
