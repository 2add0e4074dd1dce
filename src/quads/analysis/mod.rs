//! Facts about a function that passes and back ends share. Nothing here changes a quadruple.

mod cfg;
mod liveness;
mod usage;

pub use cfg::Cfg;
pub use liveness::Liveness;
pub use usage::Usage;
