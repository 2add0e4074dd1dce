//! Facts about a function that passes and back ends share. Nothing here changes a quadruple.

mod cfg;
mod interval;
mod liveness;
pub mod ranges;
mod usage;

pub use cfg::Cfg;
pub use interval::Interval;
pub use liveness::Liveness;
pub use usage::Usage;
