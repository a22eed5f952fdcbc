//! `--arguments`: what is asked about each problem.

use super::job::Job;
use super::problems::identity;
use super::sheet::Sheet;
use super::task::{Question, Task};
use std::collections::HashMap;
use std::path::{Path, PathBuf};

/// A job for each line that names one of the problems, in the order of the problems.
pub fn read<'a>(
    file: &Path,
    task: &'a Task,
    paths: &[PathBuf],
    problems: &[PathBuf],
) -> Result<Vec<Job<'a>>, String> {
    let sheet = Sheet::open(file, paths)?;
    let mut asked: HashMap<PathBuf, Vec<Question>> = HashMap::new();
    for (offset, line) in sheet.lines() {
        let mut cells = line.split('\t').filter(|cell| !cell.is_empty());
        let name = cells.next().unwrap_or_default();
        let absent = || format!("there is no file `{name}`; a tab must follow the name");
        let problem = sheet.locate(name).ok_or_else(|| sheet.error(offset, absent()))?;
        let question = task.question(cells.map(String::from).collect());
        let question = question.map_err(|message| sheet.error(offset, message))?;
        let questions = asked.entry(problem).or_default();
        if questions.iter().all(|known| known.words != question.words) {
            questions.push(question);
        }
    }
    let jobs = problems.iter().flat_map(|problem| {
        let questions = asked.remove(&identity(problem)).unwrap_or_default();
        questions.into_iter().map(move |question| Job { task, problem: problem.clone(), question })
    });
    let jobs: Vec<Job> = jobs.collect();
    if jobs.is_empty() {
        return Err(format!("{} names no problem in the given paths", file.display()));
    }
    Ok(jobs)
}
