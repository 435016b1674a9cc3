//! Accepts connections, and ends those whose client has gone silent.
//!
//! axum's own loop sets no time limits, so a request that was half sent would
//! hold its socket and its memory for ever. Here a request's head must come
//! within the limit, and its body may never pause for longer. The time that an
//! answer takes does not count.

use std::io;
use std::time::Duration;

use axum::extract::ConnectInfo;
use axum::{Extension, Router};
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::net::TcpListener;
use tower_http::timeout::RequestBodyTimeoutLayer;
use tower_layer::Layer;

/// Accepting fails while the process has no sockets left. Some are freed soon.
const PAUSE_AFTER_FAILURE: Duration = Duration::from_millis(100);

pub(crate) async fn serve(
    listener: std::net::TcpListener,
    router: Router,
    idle_time: Duration,
) -> io::Result<()> {
    listener.set_nonblocking(true)?;
    let listener = TcpListener::from_std(listener)?;
    let router = router.layer(RequestBodyTimeoutLayer::new(idle_time));
    let mut http = http1::Builder::new();
    http.timer(TokioTimer::new()).header_read_timeout(idle_time);
    loop {
        match listener.accept().await {
            Ok((stream, peer)) => {
                _ = stream.set_nodelay(true);
                let told = Extension(ConnectInfo(peer)).layer(router.clone());
                let service = TowerToHyperService::new(told);
                tokio::spawn(
                    http.serve_connection(TokioIo::new(stream), service),
                );
            }
            Err(cause) => {
                tracing::debug!(%cause, "a connection was not accepted");
                tokio::time::sleep(PAUSE_AFTER_FAILURE).await;
            }
        }
    }
}
