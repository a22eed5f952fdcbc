//! A term-rewriting prover whose every answer comes with a checked certificate.
//!
//! ```
//! use ampo::{Answer, Options, Problem};
//!
//! let problem = Problem::parse(
//!     "vars f x xs
//!      map f nil -> nil
//!      map f (cons x xs) -> cons (f x) (map f xs)",
//! )?;
//! let outcome = ampo::terminate(&problem, &Options::default())?;
//! assert_eq!(outcome.answer(), Some(Answer::Yes));
//!
//! // Anybody can check the certificate again, with the crate `ampo-checker` alone.
//! let xml = outcome.certificate().expect("an answer has a certificate");
//! let options = ampo_checker::Options::default().problem(&problem);
//! assert_eq!(ampo_checker::check(xml.as_bytes(), &options)?.answer(), Answer::Yes);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Each task is a function of a [`Problem`] and [`Options`]. It prints nothing, and installs no
//! signal handler. What this page shows is stable, except for the traits of clap.

#![warn(missing_docs)]

mod bank;
mod budget;
#[doc(hidden)]
pub mod cli;
mod complete;
mod equational;
mod error;
mod explain;
mod graph;
mod induct;
mod normalize;
mod options;
mod order;
mod outcome;
mod prove;
mod sat;
mod substitution;
mod terminate;
#[cfg(test)]
mod testing;
mod unify;
mod word;

pub use ampo_formats::{Answer, Dialect, Format, Problem};
pub use complete::complete;
pub use error::Error;
pub use induct::induct;
pub use normalize::{Normalization, Rewriting, Strategy, normalize};
pub use options::{Arities, Method, Options, OrderKind};
pub use outcome::Outcome;
pub use prove::prove;
pub use terminate::terminate;
pub use unify::{Completeness, Unification, unify};
pub use word::{WordOutcome, word};
