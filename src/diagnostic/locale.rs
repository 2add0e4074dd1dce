//! The human languages that qc speaks.

use serde::Deserialize;

/// A language of messages. Each has a folder of its code's name under `locales/`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub enum Locale {
    #[default]
    #[serde(rename = "en")]
    English,
    #[serde(rename = "es")]
    Spanish,
}

impl Locale {
    /// The locale of a code such as `es`, `es-MX` or `es_MX.UTF-8`, in any letter case.
    pub fn named(code: &str) -> Option<Locale> {
        let language = code.split(['-', '_', '.']).next().unwrap_or_default();
        match language.to_ascii_lowercase().as_str() {
            "en" => Some(Locale::English),
            "es" => Some(Locale::Spanish),
            _ => None,
        }
    }
}
