//! Facts about a function that passes and back ends share. Nothing here changes a quadruple.

mod cfg;
mod interval;
mod liveness;
pub mod loops;
mod occurrences;
pub mod ranges;
pub mod subscript;

pub use cfg::Cfg;
pub use interval::Interval;
pub use liveness::{Liveness, single_assignments};
pub use occurrences::Occurrences;
pub use subscript::Subscript;
