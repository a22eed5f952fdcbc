//! A certificate as a tree that can be edited. Text stays escaped, as it was in the file.

use std::fmt;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Node {
    pub name: String,
    attributes: String,
    pub text: String,
    pub children: Vec<Node>,
}

/// The indexes of the children that lead from the root to a node.
pub type Path = Vec<usize>;

impl Node {
    /// Reads well-formed XML without comments, as provers write it.
    pub fn parse(xml: &str) -> Node {
        let mut open = vec![Node::default()];
        for piece in xml.split('<').skip(1).filter(|piece| !piece.starts_with('?')) {
            let (tag, text) = piece.split_once('>').expect("a tag ends");
            if !tag.starts_with('/') {
                let tag = tag.trim_end_matches('/');
                let (name, attributes) = tag.split_at(tag.find(' ').unwrap_or(tag.len()));
                let [name, attributes, text] = [name, attributes, text.trim()].map(String::from);
                open.push(Node { name, attributes, text, children: Vec::new() });
            }
            if tag.starts_with('/') || tag.ends_with('/') {
                let node = open.pop().expect("tags are balanced");
                open.last_mut().expect("tags are balanced").children.push(node);
            }
        }
        open.remove(0).children.remove(0)
    }

    pub fn at(&self, path: &[usize]) -> &Node {
        path.iter().fold(self, |node, &index| &node.children[index])
    }

    pub fn at_mut(&mut self, path: &[usize]) -> &mut Node {
        path.iter().fold(self, |node, &index| &mut node.children[index])
    }

    /// The nodes below this one, parents first.
    pub fn descendants(&self) -> Vec<(Path, &Node)> {
        let (mut found, mut stack) = (Vec::new(), vec![(Path::new(), self)]);
        while let Some((path, node)) = stack.pop() {
            let children = node.children.iter().enumerate().rev();
            stack.extend(children.map(|(index, child)| ([&path[..], &[index]].concat(), child)));
            found.push((path, node));
        }
        found.split_off(1)
    }

    /// The first node of this name below this one.
    pub fn find(&self, name: &str) -> Option<&Node> {
        self.children.iter().find_map(|c| if c.name == name { Some(c) } else { c.find(name) })
    }

    pub fn replace_all(&mut self, old: &Node, new: &Node) {
        if self == old {
            *self = new.clone();
        } else {
            self.children.iter_mut().for_each(|child| child.replace_all(old, new));
        }
    }
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}{}>{}", self.name, self.attributes, self.text)?;
        self.children.iter().try_for_each(|child| child.fmt(f))?;
        write!(f, "</{}>", self.name)
    }
}
