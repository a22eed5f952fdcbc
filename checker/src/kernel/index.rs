//! A discrimination tree over tuples of terms. It only proposes: matching or unification decides.

use super::{Kernel, MAX_ENTRIES, within_limit};
use crate::refusal::Checked;
use ampo_formats::term::{Symbol, Term};

/// After this many symbols of a term, the rest of it is filed as if it were variables.
const KEY_LENGTH: usize = 128;

/// Ends each linked list. As a node it is the root, to which no edge leads.
const END: u32 = 0;

#[derive(Clone, Copy, Default)]
struct Node {
    /// What the edge to this node reads; `None` for any variable.
    symbol: Option<Symbol>,
    child: u32,
    sibling: u32,
    /// At a leaf, the head of a list in `Index::values`.
    values: u32,
}

pub struct Index {
    nodes: Vec<Node>,
    values: Vec<(usize, u32)>,
    /// Lists of the terms that a query has still to read. They share their tails.
    unread: Vec<(Term, u32)>,
    /// A node, its unread list, and how many terms of the tree to pass over first.
    pending: Vec<(u32, u32, usize)>,
    found: Vec<usize>,
}

impl Index {
    pub fn new() -> Index {
        let (nodes, values) = (vec![Node::default()], vec![(0, END)]);
        Index { nodes, values, unread: Vec::new(), pending: Vec::new(), found: Vec::new() }
    }

    /// All keys and queries of one index must have the same length.
    pub fn insert(&mut self, kernel: &Kernel, key: &[Term], value: usize) -> Checked {
        let mut node = 0;
        for &term in key {
            let (mut pending, mut length) = (vec![term], 0);
            while let Some(term) = pending.pop() {
                kernel.tick()?;
                length += 1;
                let symbol = kernel.terms.root(term).filter(|_| length <= KEY_LENGTH);
                if symbol.is_some() {
                    pending.extend(kernel.terms.arguments(term).iter().rev());
                }
                node = self.child(node, symbol);
            }
        }
        self.values.push((value, self.nodes[node].values));
        self.nodes[node].values = self.values.len() as u32 - 1;
        within_limit(self.nodes.len() < MAX_ENTRIES, "the rules are too large to index")
    }

    fn child(&mut self, parent: usize, symbol: Option<Symbol>) -> usize {
        let first = self.nodes[parent].child;
        let mut child = first;
        while child != END && self.nodes[child as usize].symbol != symbol {
            child = self.nodes[child as usize].sibling;
        }
        if child == END {
            child = self.nodes.len() as u32;
            self.nodes.push(Node { symbol, sibling: first, ..Node::default() });
            self.nodes[parent].child = child;
        }
        child as usize
    }

    /// The values of all keys that have `query` as an instance, and perhaps others.
    pub fn generalisations(&mut self, kernel: &Kernel, query: &[Term]) -> Checked<&[usize]> {
        self.search(kernel, query, false)
    }

    /// The values of all keys that unify with `query`, and perhaps others.
    pub fn unifiable(&mut self, kernel: &Kernel, query: &[Term]) -> Checked<&[usize]> {
        self.search(kernel, query, true)
    }

    fn search(&mut self, kernel: &Kernel, query: &[Term], unifying: bool) -> Checked<&[usize]> {
        let (Index { nodes, values, unread, pending, found }, terms) = (self, &kernel.terms);
        let prepend = |unread: &mut Vec<(Term, u32)>, front: &[Term], rest: u32| {
            front.iter().rev().fold(rest, |rest, &term| {
                unread.push((term, rest));
                unread.len() as u32
            })
        };
        found.clear();
        unread.clear();
        pending.clear();
        pending.push((0, prepend(unread, query, END), 0));
        while let Some((node, list, skip)) = pending.pop() {
            kernel.tick()?;
            let Node { mut child, values: mut entry, .. } = nodes[node as usize];
            while entry != END {
                found.push(values[entry as usize].0);
                entry = values[entry as usize].1;
            }
            while child != END {
                let Node { symbol, sibling, .. } = nodes[child as usize];
                let arity = || symbol.map_or(0, |symbol| terms.arity(symbol));
                if skip > 0 {
                    pending.push((child, list, skip - 1 + arity()));
                } else {
                    let (term, rest) = unread[list as usize - 1];
                    if symbol.is_none() || unifying && terms.is_variable(term) {
                        pending.push((child, rest, arity()));
                    } else if symbol == terms.root(term) {
                        pending.push((child, prepend(unread, terms.arguments(term), rest), 0));
                    }
                }
                child = sibling;
            }
        }
        Ok(found)
    }
}
