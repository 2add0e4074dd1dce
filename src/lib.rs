#![allow(dead_code, unused_imports)]
mod diagnostic;
mod limits;
mod quads;
mod runtime;
mod source;
