//! The task of a batch, and the options that each of its processes gets.

use std::num::NonZero;
use std::time::Duration;

#[derive(clap::Args)]
pub struct Task {
    /// The command to run on each file
    #[arg(value_name = "TASK", value_parser = ["terminate", "complete", "prove"])]
    pub name: String,
    /// Wall-clock limit for each problem
    #[arg(long, value_name = "SECONDS", default_value_t = 60.0)]
    timeout: f64,
    /// Threads for each problem
    #[arg(long, value_name = "N", default_value = "1")]
    pub threads: NonZero<usize>,
    /// Memory limit for each problem
    #[arg(long, value_name = "MIB")]
    memory: Option<String>,
    /// The dialect of the certificates: native, cpf3 or cpf2
    #[arg(long, value_name = "NAME")]
    dialect: Option<String>,
    /// The format of the problems [default: detected from their content]
    #[arg(long, value_name = "NAME")]
    format: Option<String>,
    /// As for `ampo terminate`
    #[arg(long, value_name = "M")]
    method: Option<String>,
    /// As for `ampo terminate`
    #[arg(long, value_name = "MODE")]
    arities: Option<String>,
    /// As for `ampo complete`
    #[arg(long, value_name = "KIND")]
    order: Option<String>,
    /// As for `ampo prove`
    #[arg(long, value_name = "'S = T'", allow_hyphen_values = true)]
    goal: Option<String>,
}

impl Task {
    /// Sorted by name, so that equal runs record equal options.
    pub fn options(&self) -> Vec<String> {
        let options = [
            ("arities", &self.arities),
            ("dialect", &self.dialect),
            ("format", &self.format),
            ("goal", &self.goal),
            ("memory", &self.memory),
            ("method", &self.method),
            ("order", &self.order),
            ("threads", &Some(self.threads.to_string())),
            ("timeout", &Some(self.timeout.to_string())),
        ];
        let given = options
            .iter()
            .filter_map(|(name, value)| Some(format!("--{name}={}", value.as_ref()?)));
        given.collect()
    }

    /// Asks the task's own parser, so that a typo is one error and not one for each problem.
    pub fn validate(&self) -> Result<(), String> {
        let words = ["ampo", &self.name, "FILE"].map(String::from);
        let parsed = <crate::cli::Arguments as clap::Parser>::try_parse_from(
            words.into_iter().chain(self.options()),
        );
        parsed.map(drop).map_err(|error| error.to_string().replacen("error: ", "", 1))
    }

    /// A process keeps its own timeout. One that runs this long is stuck.
    pub fn patience(&self) -> Duration {
        Duration::try_from_secs_f64(self.timeout + 5.0).unwrap_or(Duration::MAX)
    }
}
