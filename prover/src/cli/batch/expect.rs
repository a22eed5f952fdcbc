//! `--expect`: the answers that a batch must not contradict or lose.

use super::cell;
use super::job::Job;
use super::problems::identity;
use super::row::{Row, Status, check_format};
use super::sheet::Sheet;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

struct Entry {
    /// As in a cell.
    name: String,
    status: Status,
    /// What was run, if the entry comes from earlier results.
    run: Option<Run>,
}

struct Run {
    task: String,
    options: String,
    arguments: String,
}

impl Run {
    fn of(Row { task, options, arguments, .. }: &Row) -> Run {
        Run { task: task.clone(), options: options.clone(), arguments: arguments.clone() }
    }

    /// The strategy of `terminate` is the one option that changes the question.
    fn asks_as(&self, other: &Run) -> bool {
        let is_innermost = |run: &Run| {
            run.task == "terminate" && run.options.split(' ').any(|o| o == "strategy=innermost")
        };
        (&self.task, &self.arguments) == (&other.task, &other.arguments)
            && is_innermost(self) == is_innermost(other)
    }
}

pub struct Expectations {
    /// By canonical path.
    entries: HashMap<PathBuf, Vec<Entry>>,
    /// Those with an answer, but no file.
    gone: Vec<Entry>,
}

impl Expectations {
    pub fn read(file: &Path, paths: &[PathBuf], jobs: &[Job]) -> Result<Expectations, String> {
        let sheet = Sheet::open(file, paths)?;
        let mut all = Expectations { entries: HashMap::new(), gone: Vec::new() };
        let first = sheet.lines().next().map_or("", |(_, line)| line);
        let columns: Vec<&str> = first.split('\t').collect();
        let json = first.starts_with('{') && columns.len() == 1;
        let results = first.starts_with("problem\tanswer\t") && columns.contains(&"format");
        let header = !json && plain(first).is_err() && sheet.locate(columns[0]).is_none();
        // The header comes again where the tables of shards were joined.
        for (offset, line) in sheet.lines().filter(|&(_, line)| !(header && line == first)) {
            let entry = match (json, results) {
                (true, _) => Row::from_json(line).map(Entry::from),
                (_, true) => result(&columns, line),
                _ => plain(line),
            };
            let entry = entry.map_err(|message| sheet.error(offset, message))?;
            match sheet.locate(&entry.name) {
                Some(problem) => all.entries.entry(problem).or_default().push(entry),
                None if entry.status.is_settled() => all.gone.push(entry),
                None => {}
            }
        }
        let known = |job: &Job| {
            let (options, arguments) = (job.task.summary(), job.question.summary());
            let run = Run { task: job.task.name.clone(), options, arguments };
            !all.about(&job.problem, &run).is_empty()
        };
        if !jobs.iter().any(known) {
            return Err(format!("{} has no entry for anything in this batch", file.display()));
        }
        Ok(all)
    }

    fn about(&self, problem: &Path, asked: &Run) -> Vec<&Entry> {
        let entries = self.entries.get(&identity(problem)).into_iter().flatten();
        entries.filter(|entry| entry.run.as_ref().is_none_or(|run| run.asks_as(asked))).collect()
    }

    /// Earlier results under the same options go before those under others.
    fn of(&self, row: &Row) -> Vec<Status> {
        let mut entries = self.about(&row.problem, &Run::of(row));
        let alike = |entry: &&Entry| entry.run.as_ref().is_some_and(|r| r.options == row.options);
        if entries.iter().any(alike) {
            entries.retain(alike);
        }
        entries.iter().map(|entry| entry.status).collect()
    }

    /// A line for each failure and one that sums up, and the exit code.
    pub fn judge(&self, rows: &[Row]) -> (String, u8) {
        let (mut text, mut code) = (String::new(), 0);
        let [mut confirmed, mut new, mut contradicted, mut lost] = [0; 4];
        for row in rows {
            let (found, expected) = (row.status, self.of(row));
            if !expected.contains(&found) {
                code = code.max(found.exit_code());
            }
            let Some(other) = expected.iter().find(|&&e| e.is_settled() && e != found) else {
                *if expected.contains(&found) { &mut confirmed } else { &mut new } +=
                    usize::from(found.is_settled());
                continue;
            };
            let (count, fault) = match found.is_settled() {
                true => (&mut contradicted, "contradicted"),
                false => (&mut lost, "lost"),
            };
            *count += 1;
            let name = format!("{} {}", cell::of_path(&row.problem), row.arguments);
            text += &format!("{fault}: {}: expected {other}, found {found}\n", name.trim_end());
        }
        for Entry { name, status, .. } in &self.gone {
            lost += 1;
            text += &format!("lost: {name}: expected {status}, but there is no such file\n");
        }
        text += &format!(
            "{confirmed} confirmed, {new} new, {contradicted} contradicted, {lost} lost\n"
        );
        (text, code.max(u8::from(contradicted + lost > 0)))
    }
}

impl From<Row> for Entry {
    fn from(row: Row) -> Entry {
        Entry { name: cell::of_path(&row.problem), status: row.status, run: Some(Run::of(&row)) }
    }
}

fn answer(word: &str) -> Result<Status, String> {
    match word.trim().to_lowercase().as_str() {
        "theorem" | "unsatisfiable" => Ok(Status::Yes),
        "countersatisfiable" | "satisfiable" => Ok(Status::No),
        "open" | "unknown" | "timeout" | "" => Ok(Status::Maybe),
        name => Status::named(name)
            .ok_or_else(|| format!("`{word}` is not an answer such as YES, NO or MAYBE")),
    }
}

fn plain(line: &str) -> Result<Entry, String> {
    let mut cells = line.split('\t');
    let pair = cells.next().zip(cells.next());
    let (name, word) = pair.ok_or("expected a problem, a tab and an answer")?;
    Ok(Entry { name: name.into(), status: answer(word)?, run: None })
}

fn result(columns: &[&str], line: &str) -> Result<Entry, String> {
    let cells: Vec<&str> = line.split('\t').collect();
    if cells.len() != columns.len() {
        return Err(format!("this row has {} of {} cells", cells.len(), columns.len()));
    }
    let [format, task, options, arguments] = ["format", "task", "options", "arguments"]
        .map(|name| columns.iter().position(|&column| column == name))
        .map(|index| index.map(|index| cell::text(cells[index])).unwrap_or_default());
    check_format(&format)?;
    Ok(Entry { run: Some(Run { task, options, arguments }), ..plain(line)? })
}
