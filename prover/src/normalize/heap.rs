//! Terms in one array of words, shared by reference and reclaimed by sliding the live ones down.
//!
//! A node is its head followed by its arguments. Arguments never change and always lie before
//! their node, so the young end of the array can be collected without a look at the rest.

use crate::budget::{Budget, GiveUp, Search};
use ampo_formats::hash::{Map, Set};
use ampo_formats::term::{Term, Terms};

/// The place of a node's first word.
pub type Node = u32;
/// Numbers a symbol, or a variable, which rewriting treats as a constant.
pub type Head = u32;

/// Set in the first word of a node that is known to be a normal form.
const NORMAL: u32 = 1 << 31;
/// The words between two collections: few enough to stay in the cache. Tests collect all the time.
const NURSERY: usize = if cfg!(test) { 8 } else { 1 << 16 };
/// Leaves room in 32 bits for what is allocated before the next collection.
pub const CAPACITY: usize = 1 << 31;
pub const OUT_OF_ROOM: GiveUp = GiveUp::Memory(CAPACITY >> 18);
/// A comparison longer than this starts to remember pairs, since shared terms can be exponential.
const SHORT_COMPARISON: usize = if cfg!(test) { 2 } else { 1 << 12 };

#[derive(Default)]
pub struct Heap {
    words: Vec<u32>,
    arities: Vec<u32>,
    /// For each head, a term that has it.
    samples: Vec<Term>,
    /// The nodes of the input, which end at `permanent` and never move.
    loaded: Map<Term, Node>,
    permanent: usize,
    /// The nodes before this place have survived a collection.
    old: usize,
    minor_due: usize,
    major_due: usize,
}

impl Heap {
    /// Holds `subterms`, each of which comes after its arguments.
    pub fn new(terms: &Terms, subterms: &[Term]) -> Heap {
        let (mut heap, mut heads) = (Heap::default(), Map::default());
        for &term in subterms {
            let head = *heads.entry(terms.root(term).ok_or(term)).or_insert_with(|| {
                heap.arities.push(terms.arguments(term).len() as u32);
                heap.samples.push(term);
                heap.samples.len() as Head - 1
            });
            let arguments: Vec<Node> =
                terms.arguments(term).iter().map(|&t| heap.node(t)).collect();
            let node = heap.build(head, &arguments);
            heap.loaded.insert(term, node);
        }
        let end = heap.words.len();
        Heap { permanent: end, old: end, minor_due: end + NURSERY, ..heap }
    }

    /// The node of a term that the heap was made with.
    pub fn node(&self, term: Term) -> Node {
        self.loaded[&term]
    }

    pub fn head_count(&self) -> usize {
        self.samples.len()
    }

    pub fn sample(&self, node: Node) -> Term {
        self.samples[self.head(node) as usize]
    }

    #[inline]
    pub fn head(&self, node: Node) -> Head {
        self.words[node as usize] & !NORMAL
    }

    #[inline]
    pub fn argument(&self, node: Node, index: u32) -> Node {
        self.words[node as usize + 1 + index as usize]
    }

    #[inline]
    pub fn arguments(&self, node: Node) -> &[Node] {
        &self.words[node as usize + 1..][..self.arities[self.head(node) as usize] as usize]
    }

    pub fn is_normal(&self, node: Node) -> bool {
        self.words[node as usize] & NORMAL != 0
    }

    pub fn set_normal(&mut self, node: Node) {
        self.words[node as usize] |= NORMAL;
    }

    #[inline(always)]
    pub fn build(&mut self, head: Head, arguments: &[Node]) -> Node {
        let node = self.words.len() as Node;
        // Copies of a known length need no call.
        match *arguments {
            [a] => self.words.extend_from_slice(&[head, a]),
            [a, b] => self.words.extend_from_slice(&[head, a, b]),
            _ => {
                self.words.push(head);
                self.words.extend_from_slice(arguments);
            }
        }
        node
    }

    /// Takes back the node that was built last.
    #[inline]
    pub fn retract(&mut self, node: Node) {
        self.words.truncate(node as usize);
    }

    pub fn with_argument(&mut self, node: Node, index: u32, argument: Node) -> Node {
        if self.argument(node, index) == argument {
            return node;
        }
        let (from, copy) = (node as usize, self.words.len());
        self.words.extend_from_within(from..=from + self.arguments(node).len());
        self.words[copy + 1 + index as usize] = argument;
        copy as Node
    }

    /// Whether two nodes are the same term.
    pub fn equal(&self, mut left: Node, mut right: Node) -> bool {
        let (mut pending, mut seen, mut visits) = (Vec::new(), Set::default(), 0);
        loop {
            if self.head(left) != self.head(right) {
                return false;
            }
            visits += 1;
            if left != right && (visits < SHORT_COMPARISON || seen.insert((left, right))) {
                pending.extend(self.arguments(left).iter().zip(self.arguments(right)).rev());
            }
            let Some((&next_left, &next_right)) = pending.pop() else { return true };
            (left, right) = (next_left, next_right);
        }
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.words.len() >= self.minor_due
    }

    /// Frees what `roots` do not reach, and updates them. They are valid even after an error.
    pub fn collect(&mut self, roots: &mut [&mut [Node]], budget: &Budget) -> Search<()> {
        let major = self.old >= self.major_due;
        self.compact(if major { self.permanent } else { self.old }, roots);
        self.old = self.words.len();
        if major {
            self.major_due = 2 * self.old + 4 * NURSERY;
        }
        // A collection reads all roots, so many of them must make it rare.
        let count: usize = roots.iter().map(|part| part.len()).sum();
        self.minor_due = self.old + NURSERY.max(2 * count);
        match self.minor_due < CAPACITY {
            true => budget.spend(count),
            false => Err(OUT_OF_ROOM),
        }
    }

    fn compact(&mut self, from: usize, roots: &mut [&mut [Node]]) {
        let live = self.mark(from, roots);
        let mut end = from as u32;
        let count = |bits: &u64| {
            end += bits.count_ones();
            end - bits.count_ones()
        };
        let starts: Vec<u32> = live.iter().map(count).collect();
        let moved = |node: Node| match (node as usize).checked_sub(from) {
            Some(at) => starts[at / 64] + (live[at / 64] & ((1 << (at % 64)) - 1)).count_ones(),
            None => node,
        };
        roots.iter_mut().for_each(|part| part.iter_mut().for_each(|root| *root = moved(*root)));
        let (mut to, mut arguments_left) = (from, 0);
        for (block, mut bits) in live.iter().copied().enumerate() {
            while bits != 0 {
                let word = self.words[from + 64 * block + bits.trailing_zeros() as usize];
                (self.words[to], arguments_left) = match arguments_left {
                    0 => (word, self.arities[(word & !NORMAL) as usize]),
                    _ => (moved(word), arguments_left - 1),
                };
                to += 1;
                bits &= bits - 1;
            }
        }
        self.words.truncate(to);
    }

    /// A bit for each word from `from` on, set if its node is reachable.
    fn mark(&self, from: usize, roots: &[&mut [Node]]) -> Vec<u64> {
        let mut live = vec![0u64; (self.words.len() - from).div_ceil(64)];
        let mut pending = Vec::new();
        for &root in roots.iter().flat_map(|part| part.iter()).filter(|&&n| n as usize >= from) {
            pending.push(root);
            while let Some(node) = pending.pop() {
                let at = node as usize - from;
                if live[at / 64] >> (at % 64) & 1 == 0 {
                    let arguments = self.arguments(node);
                    (at..=at + arguments.len()).for_each(|at| live[at / 64] |= 1 << (at % 64));
                    pending.extend(arguments.iter().filter(|&&below| below as usize >= from));
                }
            }
        }
        live
    }

    /// Moves `root` into the table.
    pub fn export(mut self, root: Node, terms: &mut Terms, budget: &Budget) -> Search<Term> {
        let mut root = [root];
        self.compact(0, &mut [&mut root]);
        self.words.shrink_to_fit();
        // Each head gives way to the number of its node's image. The root comes last.
        let (mut images, mut arguments, mut node) = (Vec::new(), Vec::new(), 0);
        while node <= root[0] {
            budget.tick()?;
            arguments.clear();
            let image = |&below: &Node| images[self.words[below as usize] as usize];
            arguments.extend(self.arguments(node).iter().map(image));
            images.push(terms.with_arguments(self.sample(node), &arguments));
            self.words[node as usize] = images.len() as u32 - 1;
            node += 1 + arguments.len() as Node;
        }
        Ok(images[images.len() - 1])
    }
}
