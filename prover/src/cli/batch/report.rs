//! The report of a batch: one page, with no scripts and nothing to fetch.

use super::job::{CERTIFICATES, page_of};
use super::row::{Row, Status};
use super::{cactus, cell};
use crate::explain::Text;
use std::path::Path;

/// Shows this run's rows, and beside them each run in `others` that had other options.
pub fn page(out: &Path, rows: &[Row], others: &[Row]) -> String {
    let mut runs: Vec<Vec<&Row>> = Vec::new();
    let earlier = others.iter().filter(|row| rows.first().is_none_or(|r| title(r) != title(row)));
    for row in rows.iter().chain(earlier) {
        match runs.iter_mut().find(|run| title(run[0]) == title(row)) {
            Some(run) => run.push(row),
            None => runs.push(vec![row]),
        }
    }
    let solved = |run: &Vec<&Row>| -> Vec<f64> {
        run.iter().filter(|row| row.status.is_settled()).map(|row| row.seconds).collect()
    };
    let (summary, plot) = (summary(&runs), cactus::plot(runs.iter().map(solved).collect()));
    let tables: String = runs.iter().enumerate().map(|(n, run)| table(out, n, run)).collect();
    let style = include_str!("report.css");
    format!(
        "<!DOCTYPE html>\n<html lang='en'>\n<meta charset='utf-8'>\n\
         <meta name='viewport' content='width=device-width'>\n\
         <title>ampo batch</title>\n<style>\n{style}</style>\n\
         <h1>ampo batch</h1>\n{summary}{plot}{tables}</html>\n"
    )
}

fn title(row: &Row) -> String {
    format!("{} {} (ampo {})", Text(&row.task), Text(&row.options), Text(&row.ampo))
}

fn summary(runs: &[Vec<&Row>]) -> String {
    let heads = Status::ALL.map(|status| format!("<th class='number'>{status}")).concat();
    let mut html = format!("<table>\n<tr><th>Run{heads}<th class='number'>Seconds\n");
    for (index, run) in runs.iter().enumerate() {
        let (colour, title) = (cactus::colour(index), title(run[0]));
        html += &format!("<tr><td class='text'><span style='color: {colour}'>●</span> ");
        html += &format!("<a href='#run-{index}'>{title}</a>");
        for status in Status::ALL {
            let count = run.iter().filter(|row| row.status == status).count();
            html += &format!("<td class='number'>{count}");
        }
        let seconds: f64 = run.iter().map(|row| row.seconds).sum();
        html += &format!("<td class='number'>{seconds:.1}\n");
    }
    html + "</table>\n"
}

fn table(out: &Path, index: usize, run: &[&Row]) -> String {
    let mut html = format!("<h2 id='run-{index}'>{}</h2>\n<table>\n", title(run[0]));
    html += "<tr><th>Problem<th>Answer<th class='number'>Seconds<th>Proof or reason\n";
    for Row { problem, status, seconds, reason, certificate, arguments, .. } in run {
        let problem = format!("{} {}", Text(&cell::of_path(problem)), Text(arguments));
        html += &format!("<tr><td class='text'>{problem}<td class='{status}'>{status}");
        html += &format!("<td class='number'>{seconds:.3}<td class='text'>");
        // Results may come from elsewhere, and must not make a link to anywhere.
        if certificate.starts_with(&format!("{CERTIFICATES}/")) {
            let links = [(&page_of(certificate), "proof"), (certificate, "certificate")];
            for (target, text) in links.iter().filter(|(file, _)| out.join(file).is_file()) {
                html += &format!("<a href='{}'>{text}</a> ", Text(target));
            }
        }
        html += &format!("{}\n", Text(reason));
    }
    html + "</table>\n"
}
