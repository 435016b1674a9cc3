//! What the host offers every plugin: its log.

use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{RArc, ROption, RStr};
use cadsift_abi::{Abilities, Message, Reply, Request, SharedAbilities};
use cadsift_sdk::boundary::wire::{Log, LogLevel, serve};
use tracing::Level;
use tracing::level_filters::LevelFilter;

pub(super) fn host() -> SharedAbilities {
    SharedAbilities::from_ptr(RArc::new(Logging), TD_Opaque)
}

struct Logging;

impl Abilities for Logging {
    fn call(
        &self,
        id: RStr<'_>,
        request: Request<'_>,
    ) -> ROption<Reply<Message>> {
        let level = LevelFilter::current().into_level();
        serve::<LogLevel>(&id, request, |()| Ok(level.map(|l| l.to_string())))
            .or_else(|| serve::<Log>(&id, request, log))
    }
}

fn log(
    (level, from, message): (String, String, String),
) -> cadsift_sdk::Result<()> {
    match level.parse() {
        Ok(Level::ERROR) => tracing::error!(from, "{message}"),
        Ok(Level::WARN) => tracing::warn!(from, "{message}"),
        Ok(Level::INFO) => tracing::info!(from, "{message}"),
        Ok(Level::DEBUG) => tracing::debug!(from, "{message}"),
        _ => tracing::trace!(from, "{message}"),
    }
    Ok(())
}
