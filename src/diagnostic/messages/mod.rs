//! Everything that the compiler can say, as data: a file a subject, a line a message.
//! The words are in the file of the same name under `locales/`.

macro_rules! words {
    ($locale:literal, $subject:ident) => {
        include_str!(concat!(
            "../../../locales/",
            $locale,
            "/",
            stringify!($subject),
            ".ftl"
        ))
    };
}

macro_rules! subjects {
    ($($subject:ident),*) => {
        $(pub mod $subject;)*

        /// Each subject's words, in Fluent's syntax.
        pub const ENGLISH: &[&str] = &[$(words!("en", $subject)),*];
        pub const SPANISH: &[&str] = &[$(words!("es", $subject)),*];

        /// Every message's id, with its fields' names.
        #[cfg(test)]
        pub fn catalogue() -> Vec<(&'static str, &'static [&'static str])> {
            [$($subject::CATALOGUE),*].concat().concat()
        }
    };
}

subjects!(
    common, source, syntax, hints, meaning, dialect, quads, crafted, running, native, virtmach,
    words, moon, testing, usage
);
