//! The `ampo` program.

fn main() -> std::process::ExitCode {
    ampo::cli::main()
}
