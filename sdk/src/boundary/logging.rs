//! A loaded library has its own copy of `tracing`, which the host's subscriber
//! cannot see. This sends its events across.

use std::fmt::{Debug, Write};

use cadsift_abi::SharedAbilities;
use tracing::field::Field;
use tracing::level_filters::LevelFilter;
use tracing::span::{Attributes, Id, Record};
use tracing::{Event, Level, Metadata, Subscriber};

use super::wire::{Log, LogLevel, ask};

/// Does nothing in a built-in plugin, where the host's subscriber is in place
/// or the host logs nothing.
pub(super) fn forward_to(host: SharedAbilities) {
    let level = ask::<LogLevel>(&host, &()).ok().flatten();
    if let Some(level) = level.and_then(|level| level.parse().ok()) {
        let _ =
            tracing::subscriber::set_global_default(Forward { host, level });
    }
}

struct Forward {
    host: SharedAbilities,
    level: Level,
}

impl Subscriber for Forward {
    fn enabled(&self, metadata: &Metadata<'_>) -> bool {
        metadata.is_event() && *metadata.level() <= self.level
    }

    fn max_level_hint(&self) -> Option<LevelFilter> {
        Some(self.level.into())
    }

    fn event(&self, event: &Event<'_>) {
        let mut message = String::new();
        event.record(&mut |field: &Field, value: &dyn Debug| {
            let _ = match field.name() {
                "message" => write!(message, "{value:?}"),
                name => write!(message, " {name}={value:?}"),
            };
        });
        let about = event.metadata();
        let line = (about.level().to_string(), about.target().into(), message);
        // A lost log line is not worth failing for.
        let _ = ask::<Log>(&self.host, &line);
    }

    fn new_span(&self, _: &Attributes<'_>) -> Id {
        Id::from_u64(1)
    }

    fn record(&self, _: &Id, _: &Record<'_>) {}

    fn record_follows_from(&self, _: &Id, _: &Id) {}

    fn enter(&self, _: &Id) {}

    fn exit(&self, _: &Id) {}
}
