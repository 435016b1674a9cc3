//! Decides who may ask.
//!
//! On loopback the danger is another site in the user's own browser. It gives
//! itself away by its `Origin`, or, if it has pointed its own name at
//! loopback, by the `Host`. Anywhere else a token is needed as well.

use std::io;
use std::net::{IpAddr, SocketAddr};
use std::sync::Arc;

use axum::extract::{ConnectInfo, Request, State};
use axum::http::uri::Authority;
use axum::http::{HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

use crate::error::{Error, Result};

/// On every answer. Even if a name from a CAD file became markup, it could run
/// no script and reach no other server.
const HEADERS: [(&str, &str); 4] = [
    (
        "content-security-policy",
        "default-src 'self'; img-src 'self' blob:; style-src 'self' 'unsafe-inline'; \
         base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    ),
    ("cross-origin-resource-policy", "same-origin"),
    ("referrer-policy", "same-origin"),
    ("x-content-type-options", "nosniff"),
];

/// A proxy on this machine gives away by these that its client is elsewhere.
const PROXY_HEADERS: [&str; 4] =
    ["forwarded", "via", "x-forwarded-for", "x-real-ip"];

/// What is known of whoever sent an admitted request.
#[derive(Clone, Copy)]
pub(crate) struct Client {
    pub(crate) is_at_this_machine: bool,
}

impl Client {
    pub(crate) fn of(request: &Request) -> Self {
        let headers = request.headers();
        let peer = request.extensions().get::<ConnectInfo<SocketAddr>>();
        let host = (headers.get(header::HOST))
            .and_then(|host| host.to_str().ok()?.parse::<Authority>().ok());
        let is_at_this_machine = peer
            .is_some_and(|peer| peer.ip().to_canonical().is_loopback())
            && host.is_some_and(|host| is_loopback(host.host()))
            && !PROXY_HEADERS.iter().any(|&name| headers.contains_key(name));
        Self { is_at_this_machine }
    }
}

pub(crate) struct Guard {
    token: Option<String>,
}

impl Guard {
    pub(crate) fn new(
        listen: IpAddr,
        token: Option<String>,
    ) -> io::Result<Self> {
        // It must stand as it is in an address and in a cookie.
        let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_".contains(c);
        let token = match token.filter(|token| !token.is_empty()) {
            Some(token) if !token.chars().all(is_plain) => {
                let rule = "a token holds only letters, digits, `-` and `_`";
                return Err(io::Error::other(rule));
            }
            None if !listen.is_loopback() => {
                let mut bytes = [0; 16];
                getrandom::fill(&mut bytes)
                    .map_err(|error| io::Error::other(error.to_string()))?;
                Some(format!("{:032x}", u128::from_le_bytes(bytes)))
            }
            token => token,
        };
        Ok(Self { token })
    }

    pub(crate) fn token(&self) -> Option<&str> {
        self.token.as_deref()
    }

    /// The cookie to set, if the token came in the address.
    fn admit(&self, request: &Request) -> Result<Option<HeaderValue>> {
        let text = |name| request.headers().get(name)?.to_str().ok();
        let forbidden = |why| Error::new(StatusCode::FORBIDDEN, why);
        let host = text(header::HOST)
            .and_then(|host| host.parse::<Authority>().ok())
            .filter(|host| self.token.is_some() || is_loopback(host.host()))
            .ok_or_else(|| forbidden("this server goes by no such name"))?;
        if request.headers().contains_key(header::ORIGIN) {
            let origin =
                text(header::ORIGIN).and_then(|o| o.split_once("://"));
            if origin.is_none_or(|(_, site)| host != site) {
                return Err(forbidden("other sites may not use this server"));
            }
        }
        let Some(token) = &self.token else { return Ok(None) };
        // Hashes compare in constant time.
        let hash = |text: &str| blake3::hash(text.as_bytes());
        let is_right = |shown: &str| hash(shown) == hash(token);
        let holds = |list: &str, separator, name: &str| {
            let items = list.split(separator);
            items.filter_map(|i| i.trim().strip_prefix(name)).any(is_right)
        };
        let is_bearer = |credentials: &str| {
            credentials.trim().split_once(' ').is_some_and(
                |(scheme, shown)| {
                    scheme.eq_ignore_ascii_case("bearer")
                        && is_right(shown.trim())
                },
            )
        };
        // Other programs on this host set cookies too, in any bytes they like.
        let all = |name| {
            let values = request.headers().get_all(name).into_iter();
            values.map(|value| String::from_utf8_lossy(value.as_bytes()))
        };
        // Browsers do not keep the cookies of two ports apart.
        let cookie = format!("cadsift-{}=", host.port_u16().unwrap_or(0));
        if holds(request.uri().query().unwrap_or_default(), '&', "token=") {
            let cookie =
                format!("{cookie}{token}; Path=/; HttpOnly; SameSite=Lax");
            return Ok(cookie.parse().ok());
        }
        let is_known = all(header::COOKIE)
            .any(|list| holds(&list, ';', &cookie))
            || all(header::AUTHORIZATION).any(|l| l.split(',').any(is_bearer));
        is_known.then_some(None).ok_or_else(|| {
            let advice = "this server needs its token: open the address that \
                          `cadsift serve` printed";
            Error::new(StatusCode::UNAUTHORIZED, advice)
        })
    }
}

fn is_loopback(name: &str) -> bool {
    let address = name.trim_matches(['[', ']']).parse::<IpAddr>();
    name.eq_ignore_ascii_case("localhost")
        || address.is_ok_and(|address| address.is_loopback())
}

pub(crate) async fn check(
    State(guard): State<Arc<Guard>>,
    request: Request,
    next: Next,
) -> Response {
    let (mut response, cookie) = match guard.admit(&request) {
        Ok(cookie) => (next.run(request).await, cookie),
        Err(refusal) => (refusal.into_response(), None),
    };
    let headers = response.headers_mut();
    headers.extend(cookie.map(|cookie| (header::SET_COOKIE, cookie)));
    for (name, value) in HEADERS {
        headers.insert(name, HeaderValue::from_static(value));
    }
    response
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_loopback_goes_without_a_token() {
        let token = |listen: &str, given: Option<&str>| {
            let given = given.map(String::from);
            Guard::new(listen.parse().unwrap(), given).unwrap().token
        };
        assert_eq!(token("127.0.0.1", None), None);
        assert_eq!(token("::1", None), None);
        assert_eq!(token("0.0.0.0", Some("")).unwrap().len(), 32);
        assert_ne!(token("::", None), token("::", None));
    }
}
