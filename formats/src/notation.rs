//! Prints terms in the plain syntax, so that the plain reader gives them back.

use crate::operator::{binding, is_identifier, is_operator};
use crate::rule::{Goal, Rule, curried_by};
use crate::term::{NameKind, Symbol, Term, Terms};

/// How a problem writes its terms. It refers to no table, so it carries over to a certificate.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Notation {
    /// The name of the binary symbol that is written as juxtaposition.
    pub application: Option<String>,
    /// Whether binary operators stand between their arguments.
    pub infix: bool,
}

impl Notation {
    /// Curried if the rules are, and otherwise `f(x, y)`.
    pub fn suited_to(terms: &Terms, rules: &[Rule]) -> Notation {
        let application = curried_by(terms, rules).map(|symbol| terms.spell(terms.name_of(symbol)));
        Notation { application, infix: false }
    }
}

/// A name as the plain syntax needs it: bare where possible, else in bars or double quotes.
pub fn quote(name: &str) -> String {
    // Before these, an opening bar would be read as an operator.
    let bad_start = name.chars().next().is_none_or(|c| c.is_whitespace() || "()".contains(c));
    if is_identifier(name) {
        name.to_owned()
    } else if bad_start || name.contains(['|', '\n']) {
        format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
    } else {
        format!("|{name}|")
    }
}

/// Where a term stands, which decides whether it needs parentheses.
#[derive(Clone, Copy)]
enum Place {
    Free,
    /// Beside an infix operator that binds this tightly.
    Operand(u8),
    /// Part of a juxtaposition.
    Applied,
}

enum Piece<'a> {
    Text(&'a str),
    Term(Term, Place),
}

struct Spelling {
    text: String,
    operator: bool,
}

pub struct Printer<'a> {
    pub terms: &'a Terms,
    application: Option<Symbol>,
    infix: bool,
    spellings: Vec<Spelling>,
    limit: usize,
}

impl<'a> Printer<'a> {
    pub fn new(terms: &'a Terms, notation: &Notation) -> Printer<'a> {
        let spell = |symbol| match terms.kind(terms.name_of(symbol)) {
            NameKind::Plain(name) if is_operator(name) => {
                Spelling { text: name.clone(), operator: true }
            }
            NameKind::Plain(name) => Spelling { text: quote(name), operator: false },
            _ => Spelling { text: terms.spell(terms.name_of(symbol)), operator: false },
        };
        Printer {
            terms,
            application: notation.application.as_ref().and_then(|name| terms.find_symbol(name, 2)),
            infix: notation.infix,
            spellings: terms.symbols().map(spell).collect(),
            limit: usize::MAX,
        }
    }

    /// Cuts each term off with `…` after about `limit` bytes.
    pub fn abbreviating(self, limit: usize) -> Printer<'a> {
        Printer { limit, ..self }
    }

    /// The symbol on its own, where an operator needs parentheses.
    pub fn symbol(&self, symbol: Symbol) -> String {
        let Spelling { text, operator } = &self.spellings[symbol.index()];
        if *operator { format!("({text})") } else { text.clone() }
    }

    pub fn term(&self, term: Term) -> String {
        self.print(term, Place::Free)
    }

    /// The term as an argument in a juxtaposition: in parentheses unless it is atomic.
    pub fn argument(&self, term: Term) -> String {
        self.print(term, Place::Applied)
    }

    pub fn rule(&self, rule: Rule) -> String {
        self.related(rule, "->")
    }

    pub fn equation(&self, equation: Rule) -> String {
        self.related(equation, "=")
    }

    /// The equation, with its quantifier if it has variables.
    pub fn goal(&self, Goal { equation, existential }: Goal) -> String {
        let variables = self.terms.variables(equation.sides());
        let names: Vec<String> = variables.into_iter().map(|x| self.term(x)).collect();
        let (equation, quantifier) =
            (self.equation(equation), if existential { "some" } else { "all" });
        match names.is_empty() {
            true => equation,
            false => format!("{equation} for {quantifier} {}", names.join(", ")),
        }
    }

    pub fn related(&self, pair: Rule, relation: &str) -> String {
        format!("{} {relation} {}", self.term(pair.lhs), self.term(pair.rhs))
    }

    fn print(&self, term: Term, place: Place) -> String {
        let mut out = String::new();
        let mut pending = vec![Piece::Term(term, place)];
        while let Some(piece) = pending.pop() {
            if out.len() > self.limit {
                out.push('…');
                break;
            }
            match piece {
                Piece::Text(text) => out.push_str(text),
                Piece::Term(term, place) => self.open(term, place, &mut out, &mut pending),
            }
        }
        out
    }

    /// Writes the beginning of `term` and leaves the rest on `pending`, last piece first.
    fn open<'p>(
        &'p self,
        term: Term,
        place: Place,
        out: &mut String,
        pending: &mut Vec<Piece<'p>>,
    ) {
        let Some(symbol) = self.terms.root(term) else {
            return out.push_str(&quote(&self.terms.spell_variable(term)));
        };
        let mut enclose = |needed: bool, pending: &mut Vec<Piece>| {
            if needed {
                out.push('(');
                pending.push(Piece::Text(")"));
            }
        };
        let (spelling, arguments) = (&self.spellings[symbol.index()], self.terms.arguments(term));
        if let Some((operator, left, right)) = self.as_infix(term) {
            let (level, _) = binding(operator);
            let needed = match place {
                Place::Free => false,
                Place::Operand(outer) => outer >= level,
                Place::Applied => true,
            };
            enclose(needed, pending);
            let operand = |term| Piece::Term(term, Place::Operand(level));
            let space = || Piece::Text(" ");
            pending.extend([
                operand(right),
                space(),
                Piece::Text(operator),
                space(),
                operand(left),
            ]);
        } else if Some(symbol) == self.application {
            enclose(matches!(place, Place::Applied), pending);
            let (head, arguments) = self.terms.spine(symbol, term);
            for &argument in arguments.iter().rev() {
                pending.extend([Piece::Term(argument, Place::Applied), Piece::Text(" ")]);
            }
            pending.push(Piece::Term(head, Place::Applied));
        } else {
            // A bare operator after an operand would be read as infix.
            let ambiguous = arguments.is_empty() || matches!(place, Place::Applied);
            enclose(spelling.operator && ambiguous, pending);
            // `|(|` would be read as a quoted parenthesis.
            out.push_str(if spelling.text == "|" { "\"|\"" } else { &spelling.text });
            let mut after = ")";
            for &argument in arguments.iter().rev() {
                pending.extend([Piece::Text(after), Piece::Term(argument, Place::Free)]);
                after = ", ";
            }
            if !arguments.is_empty() {
                out.push('(');
            }
        }
    }

    fn as_infix(&self, term: Term) -> Option<(&str, Term, Term)> {
        let terms = self.terms;
        let (true, &[first, right]) = (self.infix, terms.arguments(term)) else { return None };
        let (head, left) = match (self.application, terms.arguments(first)) {
            (None, _) => (term, first),
            (application, &[head, left])
                if [term, first].iter().all(|&part| terms.root(part) == application)
                    && terms.size(head) == 1 =>
            {
                (head, left)
            }
            _ => return None,
        };
        let spelling = &self.spellings[terms.root(head)?.index()];
        spelling.operator.then_some((&spelling.text, left, right))
    }
}
