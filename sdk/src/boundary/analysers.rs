//! How an analyser crosses the ABI, which is older than this kind of plugin: it
//! has no interface there, and all its calls are abilities.

use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use abi_stable::std_types::{ROption, RStr};
use cadsift_abi::{Abilities, Message, Reply, Request, Role};
use serde_bytes::ByteBuf;

use super::Export;
use super::adapters::{new, started};
use super::wire::{self, serve};
use crate::{Analyser, Source};

/// Exports an analyser. It is started with a list of two: its settings, and the
/// folder in which their paths start.
pub const fn analyser<A: Analyser>() -> Export {
    let mut export = Export::of::<A>("analyser", A::EXTENSIONS, |given| {
        let mut plugin = new::<A>(&given[0])?;
        plugin.set_settings_folder(Path::new(given[1].as_str().unwrap_or("")));
        let adapter = Adapter { plugin, downloaded: AtomicU64::new(0) };
        Ok(started(Role::AbilitiesOnly, adapter))
    });
    export.default = !A::ON_REQUEST;
    export
}

struct Adapter<A> {
    plugin: A,
    /// An ability cannot call back, so the host asks for this from another thread.
    downloaded: AtomicU64,
}

impl<A: Analyser> Abilities for Adapter<A> {
    fn call(
        &self,
        id: RStr<'_>,
        request: Request<'_>,
    ) -> ROption<Reply<Message>> {
        let Self { plugin, downloaded } = self;
        let terms = |()| {
            let (version, shape_only) = (plugin.version(), A::SHAPE_ONLY);
            Ok(wire::AnalyserTerms { version, shape_only })
        };
        let download = |()| plugin.download(&|n| downloaded.store(n, Relaxed));
        let so_far = |()| Ok(downloaded.load(Relaxed));
        let file = |(name, bytes): (String, ByteBuf)| {
            plugin.describe_file(Source { name: &name, bytes: &bytes })
        };
        let words = |words: String| plugin.describe_words(&words);
        let cost = |()| Ok(plugin.cost());
        serve::<wire::Analyse>(&id, request, |whole| plugin.analyse(&whole))
            .or_else(|| serve::<wire::GetTerms>(&id, request, terms))
            .or_else(|| serve::<wire::GetCost>(&id, request, cost))
            .or_else(|| serve::<wire::Download>(&id, request, download))
            .or_else(|| serve::<wire::Downloaded>(&id, request, so_far))
            .or_else(|| serve::<wire::DescribeFile>(&id, request, file))
            .or_else(|| serve::<wire::DescribeWords>(&id, request, words))
    }
}
