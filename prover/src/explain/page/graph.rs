//! A dependency graph: the pairs of a component on a circle, and the components in layers.

use super::{Point, Text, WIDTH, arrowhead, open_figure};
use crate::explain::outline::Graph;
use std::f64::consts::{PI, TAU};
use std::fmt::{self, Formatter};

/// In pixels: the radius of a node, the room around a circle of nodes for their loops, and the gaps
/// between nodes and between layers.
const NODE: f64 = 14.0;
const MARGIN: f64 = 40.0;
const GAP: f64 = 14.0;
const LAYER_GAP: f64 = 34.0;

struct Layout {
    /// The centre of each node, and the direction in which it has room for a loop.
    nodes: Vec<(Point, f64)>,
    /// The centre and the radius of each component.
    discs: Vec<(Point, f64)>,
    size: Point,
}

impl Layout {
    fn new(graph: &Graph) -> Layout {
        let ring = |count: usize| match count {
            1 => 0.0,
            _ => (2.4 * NODE / (PI / count as f64).sin()).min(WIDTH / 2.0 - MARGIN - GAP),
        };
        let radius = |part: usize| {
            let (nodes, cyclic) = &graph.components[part];
            let strays = graph.stray.iter().any(|(from, to)| from == to && nodes.contains(to));
            ring(nodes.len()) + if *cyclic || strays { MARGIN } else { NODE }
        };
        let mut rows: Vec<(Vec<usize>, f64)> = Vec::new();
        for layer in layers(graph) {
            for (index, part) in layer.into_iter().enumerate() {
                let width = 2.0 * radius(part) + GAP;
                match rows.last_mut().filter(|(_, used)| index > 0 && used + width <= WIDTH) {
                    Some((row, used)) => {
                        row.push(part);
                        *used += width;
                    }
                    None => rows.push((vec![part], width)),
                }
            }
        }
        let width = rows.iter().map(|(_, used)| *used).fold(0.0, f64::max) + 2.0 * MARGIN;
        let (mut discs, mut top) = (vec![((0.0, 0.0), 0.0); graph.components.len()], 2.0);
        for (row, _) in &rows {
            let half = row.iter().map(|&part| radius(part)).fold(0.0, f64::max);
            let taken: f64 = row.iter().map(|&part| 2.0 * radius(part)).sum();
            let (space, mut left) = ((width - taken) / (row.len() + 1) as f64, 0.0);
            for &part in row {
                discs[part] = ((left + space + radius(part), top + half), radius(part));
                left += space + 2.0 * radius(part);
            }
            top += 2.0 * half + LAYER_GAP;
        }
        let mut nodes = Vec::new();
        for ((members, _), &(centre, _)) in graph.components.iter().zip(&discs) {
            let angles = (0..members.len()).map(|i| PI + TAU * i as f64 / members.len() as f64);
            nodes.extend(angles.map(|angle| (step(centre, angle, ring(members.len())), angle)));
        }
        Layout { nodes, discs, size: (width, top - LAYER_GAP + 2.0) }
    }

    fn edge(&self, f: &mut Formatter, (from, to): (usize, usize)) -> fmt::Result {
        let [(a, outwards), (b, _)] = [from, to].map(|node| self.nodes[node]);
        let (first, second) = match from == to {
            true => (step(a, outwards - 0.55, 3.6 * NODE), step(a, outwards + 0.55, 3.6 * NODE)),
            false => (self.bend(from, to), self.bend(from, to)),
        };
        let (start, tip) = (step(a, angle(a, first), NODE), step(b, angle(b, second), NODE + 1.0));
        let end = step(tip, angle(tip, second), 6.0);
        let [start, first, control, end] =
            [start, first, second, end].map(|(x, y)| format!("{x:.1} {y:.1}"));
        match from == to {
            true => write!(f, r#"<path d="M{start}C{first} {control} {end}"/>"#),
            false => write!(f, r#"<path d="M{start}Q{control} {end}"/>"#),
        }?;
        arrowhead(f, second, tip)
    }

    /// The control point of the flattest curve that passes no other node. No edge is straight, so
    /// that it does not cover the edge back.
    fn bend(&self, from: usize, to: usize) -> Point {
        let (a, b) = (self.nodes[from].0, self.nodes[to].0);
        let between = |a: Point, b: Point, t: f64| (a.0 + t * (b.0 - a.0), a.1 + t * (b.1 - a.1));
        let control = |offset: f64| step(between(a, b, 0.5), angle(a, b) + PI / 2.0, offset);
        let is_clear = |&c: &Point| {
            let times = (1..24).map(|i| f64::from(i) / 24.0);
            times.map(|t| between(between(a, c, t), between(c, b, t), t)).all(|(x, y)| {
                let others = (0..self.nodes.len()).filter(|&node| node != from && node != to);
                let mut centres = others.map(|node| self.nodes[node].0);
                (0.0..self.size.0).contains(&x)
                    && centres.all(|centre| (centre.0 - x).hypot(centre.1 - y) > NODE + 5.0)
            })
        };
        let offsets = [14.0, 44.0, -44.0, 74.0, -74.0, 110.0, -110.0];
        offsets.into_iter().map(control).find(is_clear).unwrap_or(control(offsets[0]))
    }
}

fn step((x, y): Point, angle: f64, length: f64) -> Point {
    (x + length * angle.cos(), y + length * angle.sin())
}

fn angle(from: Point, to: Point) -> f64 {
    (to.1 - from.1).atan2(to.0 - from.0)
}

/// Each component stands one layer below the lowest that leads to it, and near those that do.
fn layers(graph: &Graph) -> Vec<Vec<usize>> {
    let part = |node: usize| graph.components.partition_point(|(nodes, _)| nodes.end <= node);
    let mut sources = vec![Vec::new(); graph.components.len()];
    for (from, to) in graph.edges.iter().map(|&(from, to)| (part(from), part(to))) {
        sources[to].extend((from < to).then_some(from));
    }
    let (mut depths, mut layers) = (Vec::<usize>::new(), Vec::<Vec<usize>>::new());
    for (part, above) in sources.iter().enumerate() {
        depths.push(above.iter().map(|&source| depths[source] + 1).max().unwrap_or(0));
        layers.resize(layers.len().max(depths[part] + 1), Vec::new());
        layers[depths[part]].push(part);
    }
    // How far to the right each component stands, in thousandths.
    let mut places = vec![0; sources.len()];
    for layer in &mut layers {
        layer.sort_by_key(|&part| {
            sources[part].iter().map(|&s| places[s]).sum::<usize>().checked_div(sources[part].len())
        });
        (1..).zip(&*layer).for_each(|(i, &part)| places[part] = 1000 * i / (layer.len() + 1));
    }
    layers
}

pub fn draw(f: &mut Formatter, graph: &Graph) -> fmt::Result {
    let layout = Layout::new(graph);
    open_figure(f, "The dependency graph", layout.size)?;
    for (((x, y), r), _) in layout.discs.iter().zip(&graph.components).filter(|(_, part)| part.1) {
        writeln!(f, r#"<circle class="cycle" cx="{x:.1}" cy="{y:.1}" r="{r:.1}"/>"#)?;
    }
    for (class, edges) in [("edge", &graph.edges), ("stray", &graph.stray)] {
        for &(from, to) in edges {
            let ends = format!("{} → {}", graph.nodes[from].0, graph.nodes[to].0);
            write!(f, r#"<g class="{class}"><title>{}</title>"#, Text(&ends))?;
            layout.edge(f, (from, to))?;
            writeln!(f, "</g>")?;
        }
    }
    for (((x, y), _), (number, pair)) in layout.nodes.iter().zip(&graph.nodes) {
        write!(f, r#"<g class="node"><title>{}</title>"#, Text(pair))?;
        write!(f, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{NODE}"/>"#)?;
        writeln!(f, r#"<text x="{x:.1}" y="{y:.1}">{}</text></g>"#, Text(number))?;
    }
    writeln!(f, "</svg></figure>")
}
