//! The messages that cross the boundary, and the abilities that carry them.

use std::panic::{AssertUnwindSafe, catch_unwind};

use abi_stable::std_types::{RNone, ROption};
use cadsift_abi::{Abilities, Message, Reply, Request};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use serde_json::Value;

use crate::phrase::Phrase;
use crate::query::Schema;
use crate::signature::{Facts, Signature};
use crate::{
    Cost, Error, Example, Key, KeyCounts, OpenedFile, Result, WordLookup,
};

/// Rises when the SDK starts to rely on something that older hosts lack. A
/// host loads plugins of its own revision and of every earlier one.
pub const SDK_REVISION: u32 = 2;

/// What a plugin says of itself before it is started.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Manifest {
    /// [`Plugin::NAME`](crate::Plugin::NAME).
    pub name: String,
    /// `importer`, `analyser`, `criterion` or `ranker`.
    pub kind: String,
    /// The version of its crate.
    pub version: String,
    /// [`Plugin::REVISION`](crate::Plugin::REVISION).
    pub revision: u32,
    /// [`Plugin::SUMMARY`](crate::Plugin::SUMMARY).
    pub summary: String,
    /// The extensions that an importer or an analyser reads.
    pub extensions: Vec<String>,
    /// [`Ranker::DEFAULT`](crate::Ranker::DEFAULT),
    /// [`SignatureImporter::INDEXED`](crate::SignatureImporter::INDEXED), or the
    /// opposite of [`Analyser::ON_REQUEST`](crate::Analyser::ON_REQUEST).
    pub default: bool,
    /// [`SignatureImporter::GIVES_WAY`](crate::SignatureImporter::GIVES_WAY).
    pub gives_way: bool,
    /// The [`SDK_REVISION`] that it was built with.
    pub sdk_revision: u32,
}

/// What decides whether an analyser's stored facts still hold.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct AnalyserTerms {
    /// [`Analyser::version`](crate::Analyser::version).
    pub version: Option<String>,
    /// [`Analyser::SHAPE_ONLY`](crate::Analyser::SHAPE_ONLY).
    pub shape_only: bool,
}

/// A call that one side may offer the other.
pub trait Ability {
    /// Its id, which never changes its meaning.
    const ID: &'static str;
    /// What the caller sends.
    type Request: Serialize + DeserializeOwned;
    /// What the caller gets.
    type Answer: Serialize + DeserializeOwned;
}

macro_rules! abilities {
    ($($(#[$doc:meta])* $name:ident = $id:literal, $in:ty => $out:ty;)+) => {$(
        $(#[$doc])*
        pub enum $name {}

        impl Ability for $name {
            const ID: &'static str = $id;
            type Request = $in;
            type Answer = $out;
        }
    )+};
}

abilities! {
    /// Of the host: the most detailed level that it logs, if any.
    LogLevel = "cadsift.log-level/1", () => Option<String>;
    /// Of the host: logs a level, a target and a message.
    Log = "cadsift.log/1", (String, String, String) => ();
    /// Of the host, during an import: [`Files::open`](crate::Files::open).
    OpenFile = "cadsift.open-file/1", (String, String) => Option<OpenedFile>;
    /// Of the host, during an import: [`Files::find`](crate::Files::find).
    FindFile = "cadsift.find-file/1", (String, String) => Option<OpenedFile>;
    /// Of the host, during an import: [`crate::Files::find_in_package`].
    FindInPackage = "cadsift.find-in-package/1", (String, String, String) => Option<OpenedFile>;
    /// Of the host, while a query is prepared: [`crate::Library::example`].
    FindExample = "cadsift.find-example/1", String => Option<Example>;
    /// Of the host, while a query is prepared: [`crate::Library::count_keys`].
    CountKeys = "cadsift.count-keys/1", Vec<Key> => Option<KeyCounts>;
    /// Of the host, while a query is prepared: [`crate::Library::words`].
    FindWords = "cadsift.find-words/1", WordLookup => Vec<(String, u32)>;
    /// Of the host, while a query is prepared: [`crate::Library::settings_folder`].
    SettingsFolder = "cadsift.settings-folder/1", () => String;
    /// Of the host, while a query is prepared: [`crate::Library::example_with_facts`].
    FindExampleWithFacts = "cadsift.find-example-with-facts/1", (String, String) => Option<Example>;
    /// Of the host, while a query is prepared: [`crate::Library::facts_of_words`].
    FindFactsOfWords = "cadsift.facts-of-words/1", (String, String) => Option<Facts>;
    /// Of the host, while a query is prepared: [`crate::Library::sample_digests`].
    SampleDigests = "cadsift.sample-digests/1", u32 => Vec<ByteBuf>;
    /// Of an analyser: [`Analyser::analyse`](crate::Analyser::analyse).
    Analyse = "cadsift.analyse/1", Signature => Facts;
    /// Of an analyser: its [`AnalyserTerms`].
    GetTerms = "cadsift.terms/1", () => AnalyserTerms;
    /// Of an analyser: [`Analyser::cost`](crate::Analyser::cost).
    GetCost = "cadsift.cost/1", () => Cost;
    /// Of an analyser: [`Analyser::download`](crate::Analyser::download).
    Download = "cadsift.download/1", () => ();
    /// Of an analyser: how many bytes [`Download`] has reported.
    Downloaded = "cadsift.downloaded/1", () => u64;
    /// Of an analyser: [`crate::Analyser::describe_file`], with a name and bytes.
    DescribeFile = "cadsift.describe-file/1", (String, ByteBuf) => Facts;
    /// Of an analyser: [`crate::Analyser::describe_words`].
    DescribeWords = "cadsift.describe-words/1", String => Facts;
    /// Of a criterion: [`Criterion::schema`](crate::Criterion::schema).
    GetSchema = "cadsift.schema/1", () => Schema;
    /// Of a criterion: the table with one more line added to it.
    AddLine = "cadsift.add-line/1", (Value, String) => Value;
    /// Of a criterion: [`Criterion::phrases`](crate::Criterion::phrases).
    OfferPhrases = "cadsift.phrases/1", String => Vec<Phrase>;
}

/// Uses an ability of the other side.
pub fn ask<A: Ability>(
    other: &impl Abilities,
    request: &A::Request,
) -> Result<A::Answer> {
    ask_if_offered::<A>(other, request).unwrap_or_else(|| {
        Err(Error::new(format!("`{}` is not offered", A::ID)))
    })
}

/// As [`ask`], but `None` if the other side lacks the ability.
pub fn ask_if_offered<A: Ability>(
    other: &impl Abilities,
    request: &A::Request,
) -> Option<Result<A::Answer>> {
    let reply = other.call(A::ID.into(), encode(request).as_rslice());
    reply.into_option().map(|reply| decode(&receive(reply)?))
}

/// Serves an ability, if `id` is its id.
pub fn serve<A: Ability>(
    id: &str,
    request: Request<'_>,
    answer: impl FnOnce(A::Request) -> Result<A::Answer>,
) -> ROption<Reply<Message>> {
    let reply = || guard(|| Ok(encode(&answer(decode(&request)?)?)));
    (id == A::ID).then(reply).into()
}

/// Offers no ability.
pub struct NoAbilities;

impl Abilities for NoAbilities {
    fn call(
        &self,
        _: abi_stable::std_types::RStr<'_>,
        _: Request<'_>,
    ) -> ROption<Reply<Message>> {
        RNone
    }
}

/// Writes a value as MessagePack, with named fields so that it can gain more.
pub fn encode<T: Serialize + ?Sized>(value: &T) -> Message {
    rmp_serde::to_vec_named(value).expect("plain data is encodable").into()
}

/// Reads what [`encode`] wrote.
pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Result<T> {
    rmp_serde::from_slice(bytes)
        .map_err(|cause| Error::new(format!("unreadable message: {cause}")))
}

const PANICKED: &str = "panicked: ";

/// Whether [`guard`] made this error of a panic.
pub fn is_panic(error: &Error) -> bool {
    error.message.starts_with(PANICKED)
}

/// Runs work that was called across the boundary. A panic becomes an error
/// here, because at the boundary it would abort the process.
pub fn guard<T>(work: impl FnOnce() -> Result<T>) -> Reply<T> {
    let result =
        catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
            let cause = (panic.downcast_ref::<&str>().copied())
                .or(panic.downcast_ref::<String>().map(String::as_str));
            Err(Error::new(format!(
                "{PANICKED}{}",
                cause.unwrap_or("no message")
            )))
        });
    result.map_err(|error| encode(&error)).into()
}

/// Unpacks what [`guard`] returned on the other side.
pub fn receive<T>(reply: Reply<T>) -> Result<T> {
    reply.into_result().map_err(|bytes| decode(&bytes).unwrap_or_else(|e| e))
}
