//! Term indexes: a tree for rewriting, and fingerprints for overlaps and instances.

mod discrimination;
mod fingerprint;

pub use discrimination::{Cursor, Tree};
pub use fingerprint::Fingerprints;
