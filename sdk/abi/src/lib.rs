//! The binary boundary between cadsift and its plugins.
//!
//! Plugin authors never see this crate: they implement the traits of
//! `cadsift-sdk`, whose macro adapts them to it.
//!
//! **Nothing here may change.** abi_stable refuses a library whose types have
//! fewer fields or methods than the host's, even prefix types, so one added
//! method would lock out every plugin that exists. The boundary grows in
//! three other ways:
//!
//! - Structured values cross as MessagePack maps, which may gain fields.
//! - Signatures cross as flat tables, which may gain rows and columns.
//! - Either side asks the other for further abilities by id, through
//!   [`Abilities`].

// abi_stable's macros write the vtables, with their unsafe code, nested impls
// and undocumented accessors.
#![allow(unsafe_code, non_local_definitions, missing_docs)]

use abi_stable::library::{LibHeader, RootModule};
use abi_stable::sabi_types::{RRef, VersionStrings};
use abi_stable::std_types::{
    RArc, RBox, ROption, RResult, RSlice, RSliceMut, RStr, RVec,
};
use abi_stable::{StableAbi, sabi_trait};

/// A library exports its [`LibHeader`] under this prefix and its crate's
/// name, so that any number of plugins can be linked into one program.
pub const SYMBOL_PREFIX: &str = "cadsift_plugins_of_";

/// What the exported symbol points to.
pub type Header = LibHeader;

/// A MessagePack value that the caller lends.
pub type Request<'a> = RSlice<'a, u8>;

/// A MessagePack value that the caller receives.
pub type Message = RVec<u8>;

/// A value, or the SDK's error as MessagePack.
pub type Reply<T> = RResult<T, Message>;

/// Assemblies, lent for the length of one call.
pub type Batch<'a> = RSlice<'a, Assembly<'a>>;

/// One assembly, as it lies in the index.
#[repr(C)]
#[derive(StableAbi, Clone, Copy)]
pub struct Assembly<'a> {
    /// Its signature, in the flat form.
    pub signature: RSlice<'a, u8>,
    /// What the criterion that is being called wrote for it.
    pub digest: RSlice<'a, u8>,
}

/// What a library offers.
#[repr(C)]
#[derive(StableAbi)]
#[sabi(kind(Prefix(prefix_ref = LibraryRef)))]
pub struct Library {
    /// Lists the manifests of the library's plugins.
    pub manifests: extern "C" fn() -> Message,
    /// Starts the plugin at this place in the list, with its settings. The
    /// plugin may keep `host` and call it from any thread.
    #[sabi(last_prefix_field)]
    pub start: extern "C" fn(
        plugin: u32,
        settings: Request<'_>,
        host: SharedAbilities,
    ) -> Reply<Started>,
}

impl RootModule for LibraryRef {
    abi_stable::declare_root_module_statics! {LibraryRef}
    const BASE_NAME: &'static str = "cadsift_plugin";
    const NAME: &'static str = "cadsift plugin";
    const VERSION_STRINGS: VersionStrings =
        abi_stable::package_version_strings!();
}

/// A running plugin.
#[repr(C)]
#[derive(StableAbi)]
pub struct Started {
    /// The interface of its kind.
    pub role: Role,
    /// All else that it can do.
    pub abilities: SharedAbilities,
}

/// The interface of one kind of plugin.
#[repr(u8)]
#[derive(StableAbi)]
pub enum Role {
    /// Reads files.
    Importer(ImporterBox),
    /// Judges assemblies.
    Criterion(CriterionBox),
    /// Orders results.
    Ranker(RankerBox),
    /// A kind that works through its abilities alone.
    AbilitiesOnly,
}

/// Calls that are asked for by id, such as `cadsift.log/1`. An id never
/// changes its meaning; a changed call gets the next number.
#[sabi_trait]
pub trait Abilities: Send + Sync {
    /// Answers the request, or `RNone` if the id is unknown.
    fn call(
        &self,
        id: RStr<'_>,
        request: Request<'_>,
    ) -> ROption<Reply<Message>>;
}

/// Abilities that outlive the call.
pub type SharedAbilities = Abilities_TO<'static, RArc<()>>;

/// Abilities lent for the length of one call.
pub type LentAbilities<'a> = Abilities_TO<'a, RRef<'a, ()>>;

/// The boundary of the SDK's `SignatureImporter`.
#[sabi_trait]
pub trait Importer: Send + Sync {
    /// Whether a file that starts with `head` is of this format.
    fn claims(&self, head: RSlice<'_, u8>) -> Reply<bool>;

    /// Reads a file into a list of signatures.
    fn import(
        &self,
        name: RStr<'_>,
        bytes: RSlice<'_, u8>,
        host: LentAbilities<'_>,
    ) -> Reply<Message>;
}

/// An owned [`Importer`].
pub type ImporterBox = Importer_TO<'static, RBox<()>>;

/// The boundary of the SDK's `Criterion`.
#[sabi_trait]
pub trait Criterion: Send + Sync {
    /// The keys and numbers of each signature.
    fn index(&self, batch: Batch<'_>) -> Reply<Entries>;

    /// Turns the criterion's query table into a matcher.
    fn prepare(
        &self,
        table: Request<'_>,
        host: LentAbilities<'_>,
    ) -> Reply<MatcherBox>;
}

/// An owned [`Criterion`].
pub type CriterionBox = Criterion_TO<'static, RBox<()>>;

/// What a criterion puts into the index for one batch.
#[repr(C)]
#[derive(StableAbi, Default)]
pub struct Entries {
    /// Keys that assemblies have.
    pub keys: RVec<KeyEntry>,
    /// Numbers that assemblies have.
    pub numbers: RVec<NumberEntry>,
    /// The digests of all assemblies, one after another.
    pub digests: RVec<u8>,
    /// Where each digest ends.
    pub digest_ends: RVec<u64>,
}

/// One key of one assembly.
#[repr(C)]
#[derive(StableAbi, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct KeyEntry {
    /// The key's hash.
    pub key: u64,
    /// The assembly's place in the batch.
    pub assembly: u32,
}

/// One number of one assembly.
#[repr(C)]
#[derive(StableAbi, Clone, Copy)]
pub struct NumberEntry {
    /// The hash of the column's key.
    pub column: u64,
    /// The number.
    pub value: f64,
    /// The assembly's place in the batch.
    pub assembly: u32,
}

/// The boundary of the SDK's `Matcher`. Called from many threads at once.
#[sabi_trait]
pub trait Matcher: Send + Sync {
    /// The cost estimate, and what any match must have.
    fn plan(&self) -> Reply<Message>;

    /// Writes one verdict for each signature of the batch.
    fn judge(
        &self,
        batch: Batch<'_>,
        verdicts: RSliceMut<'_, Verdict>,
    ) -> Reply<()>;

    /// Writes a rough score for each signature of the batch.
    fn estimate(
        &self,
        batch: Batch<'_>,
        scores: RSliceMut<'_, f32>,
    ) -> Reply<()>;

    /// Why this assembly matched.
    fn evidence(&self, assembly: Assembly<'_>) -> Reply<Message>;
}

/// An owned [`Matcher`].
pub type MatcherBox = Matcher_TO<'static, RBox<()>>;

/// A matcher's answer for one assembly.
#[repr(u8)]
#[derive(StableAbi, Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    /// It does not match.
    No,
    /// It matches, with a score from 0 to 1.
    Yes(f64),
    /// The matcher spent its budget before it knew.
    Undecided,
}

/// The boundary of the SDK's `Ranker`.
#[sabi_trait]
pub trait Ranker: Send + Sync {
    /// Places the best `limit` of `rows` matches, and all that tie with them.
    /// `columns` lists the criteria, and `scores` holds one score for each,
    /// row after row.
    fn rank(
        &self,
        columns: Request<'_>,
        rows: usize,
        limit: usize,
        scores: RSlice<'_, f64>,
    ) -> Reply<RVec<Placing>>;
}

/// An owned [`Ranker`].
pub type RankerBox = Ranker_TO<'static, RBox<()>>;

/// Where a ranker puts one match.
#[repr(C)]
#[derive(StableAbi, Clone, Copy, Debug, Default)]
pub struct Placing {
    /// The score to show.
    pub score: f64,
    /// Lower is better; ties share a rank.
    pub rank: u32,
    /// Which match this is.
    pub row: u32,
}
