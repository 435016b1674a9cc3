//! The one entry point of a plugin crate, linked in or loaded.

use cadsift_abi::{Header, Message, Reply, Request, SharedAbilities, Started};
use serde_json::Value;

use super::logging;
use super::wire::{Manifest, SDK_REVISION, decode, encode, guard};
use crate::{Plugin, Result};

/// Makes a crate's plugins known to cadsift. Use it once, at the crate's root:
///
/// ```text
/// cadsift_sdk::export_plugins!(criterion: Heavy, ranker: Lightest);
/// ```
///
/// The kinds are `importer`, `analyser`, `criterion` and `ranker`. With
/// `crate-type = ["cdylib"]` the crate becomes a library for plugins.toml to name;
/// linked into the program, its plugins are built in.
#[macro_export]
macro_rules! export_plugins {
    ($($kind:ident: $plugin:ty),+ $(,)?) => {
        #[allow(unsafe_code, reason = "this is the ABI's entry point")]
        const _: () = {
            use $crate::boundary::abi_stable::{
                library::{CheckTypeLayout, RootModuleResult},
                prefix_type::PrefixTypeTrait,
                std_types::ROk,
            };
            use $crate::boundary::{self, abi};

            const EXPORTS: &[boundary::Export] =
                &[$(boundary::$kind::<$plugin>()),+];

            extern "C" fn manifests() -> abi::Message {
                boundary::manifests(EXPORTS, env!("CARGO_PKG_VERSION"))
            }

            extern "C" fn start(
                plugin: u32,
                settings: abi::Request<'_>,
                host: abi::SharedAbilities,
            ) -> abi::Reply<abi::Started> {
                boundary::start(EXPORTS, plugin, settings, host)
            }

            extern "C" fn library() -> RootModuleResult {
                let library = abi::Library { manifests, start };
                // SAFETY: the header below records the type that is erased
                // here, and the host compares it before the cast is undone.
                ROk(unsafe { library.leak_into_prefix().0.cast() })
            }

            // The crate's name keeps the symbol unique within a program.
            #[unsafe(export_name = concat!(
                "cadsift_plugins_of_",
                env!("CARGO_CRATE_NAME")
            ))]
            // SAFETY: `library` returns a `LibraryRef`, as is stated here.
            static HEADER: abi::Header = unsafe {
                abi::Header::from_constructor::<abi::LibraryRef>(
                    library,
                    CheckTypeLayout::Yes,
                )
            };

            boundary::inventory::submit!(boundary::BuiltIn(&HEADER));
        };
    };
}

/// The header of a plugin crate that is linked into the program.
pub struct BuiltIn(pub &'static Header);

inventory::collect!(BuiltIn);

/// One plugin of a crate, not yet started.
pub struct Export {
    name: &'static str,
    kind: &'static str,
    revision: u32,
    summary: &'static str,
    extensions: &'static [&'static str],
    pub(super) default: bool,
    pub(super) gives_way: bool,
    start: fn(&Value) -> Result<Started>,
}

impl Export {
    pub(super) const fn of<P: Plugin>(
        kind: &'static str,
        extensions: &'static [&'static str],
        start: fn(&Value) -> Result<Started>,
    ) -> Self {
        let (name, revision, summary) = (P::NAME, P::REVISION, P::SUMMARY);
        Self {
            name,
            kind,
            revision,
            summary,
            extensions,
            default: false,
            gives_way: false,
            start,
        }
    }
}

/// The body of the ABI's `manifests`.
pub fn manifests(exports: &[Export], version: &str) -> Message {
    let manifests = exports.iter().map(|export| Manifest {
        name: export.name.into(),
        kind: export.kind.into(),
        version: version.into(),
        revision: export.revision,
        summary: export.summary.into(),
        extensions: export.extensions.iter().map(|&e| e.into()).collect(),
        default: export.default,
        gives_way: export.gives_way,
        sdk_revision: SDK_REVISION,
    });
    encode(&manifests.collect::<Vec<_>>())
}

/// The body of the ABI's `start`.
pub fn start(
    exports: &[Export],
    plugin: u32,
    settings: Request<'_>,
    host: SharedAbilities,
) -> Reply<Started> {
    guard(|| {
        logging::forward_to(host);
        (exports[plugin as usize].start)(&decode(&settings)?)
    })
}
