//! The `ampo-check` program.

use clap::Parser;
use std::process::ExitCode;

/// Checks a certificate. Prints CERTIFIED (exit 0), REJECTED (1) or UNSUPPORTED (2).
#[derive(Parser)]
#[command(name = "ampo-check", version)]
#[command(after_help = "Example:\n  ampo-check map.xml --problem examples/map.trs")]
struct Command {
    #[command(flatten)]
    arguments: ampo_checker::cli::Arguments,
}

fn main() -> ExitCode {
    Command::parse().arguments.run()
}
