//! The cactus plot: how many problems a run solves if each may take a given time.

const LEFT: f64 = 70.0;
const RIGHT: f64 = 700.0;
const TOP: f64 = 15.0;
const BOTTOM: f64 = 315.0;

/// Times are recorded to the millisecond, and a logarithmic axis has no zero.
const SHORTEST: f64 = 1e-3;

/// These stay apart for colour-blind readers too.
const COLOURS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

pub fn colour(curve: usize) -> &'static str {
    COLOURS[curve % COLOURS.len()]
}

/// Each curve has the seconds of the problems that one run solved.
pub fn plot(curves: Vec<Vec<f64>>) -> String {
    let most = curves.iter().map(Vec::len).max().unwrap_or(0).max(1);
    let step = step(most);
    let most = most.next_multiple_of(step);
    let decades = |seconds: f64| (seconds / SHORTEST).max(1.0).log10();
    let top = curves.iter().flatten().map(|&seconds| decades(seconds)).fold(1.0, f64::max).ceil();
    let x = |count: usize| LEFT + (RIGHT - LEFT) * count as f64 / most as f64;
    let y = |decades: f64| BOTTOM - (BOTTOM - TOP) * decades / top;
    let mut svg = String::from("<svg viewBox='0 0 720 365' role='img'>\n");
    svg += "<title>Cactus plot: the time of each solved problem, fastest first</title>\n";
    for count in (0..=most).step_by(step) {
        svg += &format!("<path class='grid' d='M{:.1} {TOP}V{BOTTOM}'/>", x(count));
        svg += &label(x(count), BOTTOM + 18.0, "middle", &count.to_string());
    }
    for decade in 0..=top as i32 {
        let text = match decade {
            ..3 => format!("{} ms", 10f64.powi(decade)),
            _ => format!("{} s", 10f64.powi(decade - 3)),
        };
        svg += &format!("<path class='grid' d='M{LEFT} {:.1}H{RIGHT}'/>", y(decade.into()));
        svg += &label(LEFT - 8.0, y(decade.into()) + 4.0, "end", &text);
    }
    svg += &label((LEFT + RIGHT) / 2.0, BOTTOM + 42.0, "middle", "problems solved");
    for (index, mut times) in curves.into_iter().enumerate() {
        times.sort_by(f64::total_cmp);
        let points = (1..).zip(times).map(|(n, t)| format!("{:.1},{:.1}", x(n), y(decades(t))));
        let (points, colour) = (points.collect::<Vec<_>>(), colour(index));
        // A line of no length with round ends is a dot.
        let dots: String = points.iter().map(|point| format!("M{point}h0")).collect();
        svg += &format!("<polyline stroke='{colour}' points='{}'/>\n", points.join(" "));
        svg += &format!("<path class='dots' stroke='{colour}' d='{dots}'/>\n");
    }
    svg + "</svg>\n"
}

/// The least of 1, 2, 5, 10, 20 and so on that makes at most ten intervals.
fn step(most: usize) -> usize {
    let mut steps = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10usize.pow(power)));
    steps.find(|step| step * 10 >= most).expect("the steps do not end")
}

fn label(x: f64, y: f64, anchor: &str, text: &str) -> String {
    format!("<text x='{x:.1}' y='{y:.1}' text-anchor='{anchor}'>{text}</text>\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_are_sorted_on_a_logarithmic_axis() {
        let svg = plot(vec![vec![1.0, 0.0, 0.01], Vec::new()]);
        assert!(svg.contains("points='280.0,315.0 490.0,215.0 700.0,15.0'"), "{svg}");
        assert!(svg.contains(">100 ms<") && svg.contains(">1 s<") && !svg.contains(">10 s<"));
        assert!(!plot(vec![Vec::new()]).contains("NaN"));
        assert_eq!([1, 10, 11, 21, 999].map(step), [1, 1, 2, 5, 100]);
    }
}
