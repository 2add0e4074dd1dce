//! Keeps other web sites out. Any page that the user visits can send requests to this machine:
//! `Origin` gives those away, and `Host` gives away a site that points its own name here.

use std::net::IpAddr;

use axum::extract::{Request, State};
use axum::http::uri::Authority;
use axum::http::{HeaderMap, HeaderName, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

/// The page loads nothing from elsewhere, and runs no script but its own.
const POLICY: &str = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; \
    base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

const RESPONSE_HEADERS: [(HeaderName, &str); 3] = [
    (header::CONTENT_SECURITY_POLICY, POLICY),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::CACHE_CONTROL, "no-cache"),
];

#[derive(Clone)]
pub struct Guard {
    /// What `--host` said.
    name: String,
    address: IpAddr,
    /// The names of proxies in front of the server, from `--allow-host`.
    proxies: Vec<String>,
}

pub async fn admit(State(guard): State<Guard>, request: Request, next: Next) -> Response {
    match guard.objection(request.headers()) {
        Some(objection) => (StatusCode::FORBIDDEN, objection).into_response(),
        None => (RESPONSE_HEADERS, next.run(request).await).into_response(),
    }
}

impl Guard {
    pub fn new(name: &str, address: IpAddr, proxies: &[String]) -> Self {
        Guard {
            name: name.into(),
            address,
            proxies: proxies.to_vec(),
        }
    }

    fn objection(&self, headers: &HeaderMap) -> Option<&'static str> {
        let host = headers
            .get(header::HOST)
            .and_then(|host| host.to_str().ok());
        let Some(host) = host.filter(|host| self.answers_to(host)) else {
            return Some(
                "qc does not answer to this Host. Use the address that it printed, or give this name to --allow-host.\n",
            );
        };
        for origin in headers.get_all(header::ORIGIN) {
            let origin = origin.to_str().unwrap_or_default();
            let site = origin
                .strip_prefix("http://")
                .or(origin.strip_prefix("https://"));
            // A proxy may put the server's own address in `Host`, but leaves `Origin` alone.
            if !site.is_some_and(|site| site == host || self.is_proxy(site)) {
                return Some(
                    "qc answers only its own page, and this request's Origin is another site.\n",
                );
            }
        }
        None
    }

    /// A name that was allowed without a port is allowed with any.
    fn is_proxy(&self, site: &str) -> bool {
        let Ok(authority) = site.parse::<Authority>() else {
            return false;
        };
        let is_named = |name: &String| {
            name.eq_ignore_ascii_case(site) || name.eq_ignore_ascii_case(authority.host())
        };
        self.proxies.iter().any(is_named)
    }

    /// Any port will do, so that tunnels work.
    fn answers_to(&self, host: &str) -> bool {
        let Ok(authority) = host.parse::<Authority>() else {
            return false;
        };
        if self.is_proxy(host) {
            return true;
        }
        match authority.host().trim_matches(['[', ']']).parse::<IpAddr>() {
            Ok(address) => {
                address.is_loopback() || address == self.address || self.address.is_unspecified()
            }
            Err(_) => ["localhost", &self.name]
                .iter()
                .any(|name| authority.host().eq_ignore_ascii_case(name)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shared_server_answers_to_its_own_names_only() {
        let everywhere = Guard::new("0.0.0.0", [0, 0, 0, 0].into(), &[]);
        assert!(everywhere.answers_to("192.0.2.7:8421"));
        assert!(!everywhere.answers_to("elsewhere.example:8421"));

        let named = Guard::new("lab.example", [192, 0, 2, 7].into(), &[]);
        assert!(named.answers_to("LAB.example:8421") && named.answers_to("192.0.2.7"));
        assert!(
            !named.answers_to("192.0.2.8") && !named.answers_to("lab.example.elsewhere.example")
        );
    }
}
