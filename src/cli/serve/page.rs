//! The page's own files, which are part of the binary.

use axum::http::{HeaderMap, HeaderValue, StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};

/// A route, a fingerprint of the file there, and its contents.
type PageFile = (&'static str, &'static str, &'static [u8]);

/// Empty if the page could not be built. `NAME.gz` is `NAME`, compressed.
static FILES: &[PageFile] = include!(concat!(env!("OUT_DIR"), "/page.rs"));

pub fn is_built() -> bool {
    !FILES.is_empty()
}

pub async fn file(uri: Uri, request: HeaderMap) -> Response {
    let route = match uri.path().trim_start_matches('/') {
        "" => "index.html",
        route => route,
    };
    let Some(plain) = find(route) else {
        return (StatusCode::NOT_FOUND, "There is no such page.\n").into_response();
    };
    let compressed = find(&format!("{route}.gz")).filter(|_| accepts_gzip(&request));
    let &(_, fingerprint, contents) = compressed.unwrap_or(plain);

    let tag = format!("\"{fingerprint}\"");
    // A proxy may have weakened the tag to `W/"…"`.
    let is_cached = listed(&request, header::IF_NONE_MATCH).any(|known| known.ends_with(&tag));
    let validators = [
        (header::ETAG, tag),
        (header::VARY, "accept-encoding".to_owned()),
    ];
    if is_cached {
        return (StatusCode::NOT_MODIFIED, validators).into_response();
    }
    let mut response = (
        validators,
        [(header::CONTENT_TYPE, media_type(route))],
        contents,
    )
        .into_response();
    if compressed.is_some() {
        response
            .headers_mut()
            .insert(header::CONTENT_ENCODING, HeaderValue::from_static("gzip"));
    }
    response
}

fn find(route: &str) -> Option<&'static PageFile> {
    FILES.iter().find(|(name, ..)| *name == route)
}

/// `gzip` or `gzip;q=0.5`, but not `gzip;q=0`.
fn accepts_gzip(request: &HeaderMap) -> bool {
    listed(request, header::ACCEPT_ENCODING).any(|item| {
        let (coding, weight) = item.split_once(';').unwrap_or((item, "q=1"));
        let weight = weight.trim().trim_start_matches("q=").parse::<f32>();
        coding.trim().eq_ignore_ascii_case("gzip") && weight.is_ok_and(|weight| weight > 0.0)
    })
}

/// The items of a header that is a list.
fn listed(request: &HeaderMap, name: header::HeaderName) -> impl Iterator<Item = &str> {
    let values = request
        .get_all(name)
        .into_iter()
        .filter_map(|value| value.to_str().ok());
    values.flat_map(|value| value.split(',')).map(str::trim)
}

fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        Some("png") => "image/png",
        Some("gif") => "image/gif",
        Some("cur") => "image/x-icon",
        Some("woff2") => "font/woff2",
        _ => "application/octet-stream",
    }
}
