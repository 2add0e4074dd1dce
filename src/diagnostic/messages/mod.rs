//! Everything that the compiler can say, as data: a file a subject, a line a message.
//! The words are in the file of the same name under `locales/`.

macro_rules! subjects {
    ($($subject:ident),*) => {
        $(pub mod $subject;)*

        /// Each subject's words, in Fluent's syntax.
        pub const ENGLISH: &[&str] =
            &[$(include_str!(concat!("../../../locales/en/", stringify!($subject), ".ftl"))),*];

        /// Every message's id, with its fields' names.
        #[cfg(test)]
        pub fn catalogue() -> Vec<(&'static str, &'static [&'static str])> {
            [$($subject::CATALOGUE),*].concat().concat()
        }
    };
}

subjects!(
    common, source, syntax, hints, meaning, dialect, quads, crafted, running, native, virtmach,
    words, moon, usage
);
