//! `ampo completions` and `ampo man`, both made from the definition of the command line.

use super::report::{failure, print};
use clap::{Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};
use std::io::{self, Write};
use std::process::ExitCode;

pub fn completions(shell: Shell) -> ExitCode {
    // The generator panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut super::Arguments::command(), "ampo", &mut script);
    print(|out| out.write_all(&script)).map_or_else(failure, |()| ExitCode::SUCCESS)
}

pub fn man() -> ExitCode {
    print(page).map_or_else(failure, |()| ExitCode::SUCCESS)
}

/// One page, with a section for each command.
fn page(out: &mut dyn Write) -> io::Result<()> {
    let mut program = super::Arguments::command().disable_help_subcommand(true);
    program.build();
    let man = Man::new(program.clone());
    man.render_title(out)?;
    man.render_name_section(out)?;
    man.render_synopsis_section(out)?;
    man.render_description_section(out)?;
    man.render_options_section(out)?;
    program.get_subcommands().try_for_each(|command| section(command, out))
}

fn section(command: &Command, out: &mut dyn Write) -> io::Result<()> {
    let heading = format!("AMPO {}", command.get_name().to_uppercase());
    Roff::new().control("SH", [heading.as_str()]).to_writer(out)?;
    let (man, mut parts) = (Man::new(command.clone()), Vec::new());
    man.render_synopsis_section(&mut parts)?;
    man.render_description_section(&mut parts)?;
    man.render_options_section(&mut parts)?;
    for line in String::from_utf8_lossy(&parts).lines() {
        writeln!(out, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
    }
    let example = roman(command.get_after_help().map(ToString::to_string).unwrap_or_default());
    Roff::new().control("PP", []).control("nf", []).text([example]).control("fi", []).to_writer(out)
}
