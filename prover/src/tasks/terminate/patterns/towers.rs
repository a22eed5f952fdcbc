//! Terms with *towers* `cⁿ(t)`, in which a context stands `n` times on top of a term.
//!
//! A variable stands for each tower: the pumping substitution puts `c` on it, and the closing one
//! replaces it by `t`. All that `t` has in common with `c` is moved above the variable. So rules can
//! see it, and equal towers get the same variable.

use super::machine::{Machine, Role};
use ampo_formats::certificate::nontermination::pattern_rule::Bindings;
use ampo_formats::term::Term;

#[derive(Clone, Copy)]
pub struct Tower {
    pub variable: Term,
    /// It may have several holes. Neither it nor the bottom has a tower.
    pub context: Term,
    pub bottom: Term,
}

#[derive(Default)]
pub struct Towers {
    pub all: Vec<Tower>,
    /// A context with a bottom of which nothing is moved up. No inference could move it down again.
    kept: Option<(Term, Term)>,
}

impl Towers {
    pub fn keeping(kept: Option<(Term, Term)>) -> Towers {
        Towers { all: Vec::new(), kept }
    }

    /// The term for `contextⁿ(bottom)`.
    pub fn raise(&mut self, m: &mut Machine, context: Term, bottom: Term) -> Term {
        if context == m.hole() {
            return bottom;
        }
        // `(e c)ⁿ e t` is `e (c e)ⁿ t`.
        let (top, rest) = factor(m, context);
        if let Some(inner) = m.peel(top, bottom).filter(|_| self.kept != Some((context, bottom))) {
            let rotated = m.fill(rest, top);
            let below = self.raise(m, rotated, inner);
            return m.fill(top, below);
        }
        let known =
            self.all.iter().find(|tower| (tower.context, tower.bottom) == (context, bottom));
        known.map(|tower| tower.variable).unwrap_or_else(|| {
            let variable = m.variable(Role::Tower, self.all.len());
            self.all.push(Tower { variable, context, bottom });
            variable
        })
    }

    pub fn named(&self, variable: Term) -> Option<Tower> {
        self.all.iter().copied().find(|tower| tower.variable == variable)
    }

    pub fn within(&self, m: &mut Machine, term: Term) -> Vec<Tower> {
        self.all.iter().copied().filter(|tower| m.contains(term, tower.variable)).collect()
    }
}

/// The pumping and the closing substitution.
pub fn substitutions(m: &mut Machine, towers: &[Tower]) -> [Bindings; 2] {
    let pumping = towers.iter().map(|t| (t.variable, m.fill(t.context, t.variable))).collect();
    [pumping, towers.iter().map(|tower| (tower.variable, tower.bottom)).collect()]
}

/// The least context on top of `context`, and the one in its holes.
fn factor(m: &mut Machine, context: Term) -> (Term, Term) {
    let (hole, mut rest) = (m.hole(), context);
    for index in m.find(context, hole).expect("a context has a hole") {
        rest = m.terms.arguments(rest)[index];
        let top = m.replace(context, &[(rest, hole)]);
        if m.fill(top, rest) == context {
            return (top, rest);
        }
    }
    (context, hole)
}
