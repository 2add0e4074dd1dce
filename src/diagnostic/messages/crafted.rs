//! TRANSITIONAL: no messages yet.

#[cfg(test)]
pub const CATALOGUE: [&[(&str, &[&str])]; 2] = [&[], &[]];
