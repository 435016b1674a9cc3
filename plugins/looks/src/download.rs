//! Fetches the model into Hugging Face's cache, where other programs look too.
//!
//! The revision is fixed and each file is checked against its hash, since stored
//! embeddings mean nothing to another model. A download that is cut short goes on
//! from where it stopped.
//!
//! hf-hub says where files belong, but does not fetch them. Its small client
//! trusts no certificates but its own, which fails behind a company's proxy, and
//! its large one brings over a hundred crates.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use cadsift_sdk::{Error, Result};
use ureq::Agent;
use ureq::http::StatusCode;
use ureq::tls::{RootCerts, TlsConfig};

pub(crate) const MODEL: &str = "google/siglip-base-patch16-224";
const REVISION: &str = "7fd15f0689c79d79e38b1c2e2e2370a7bf2761ed";

/// Unless `HF_ENDPOINT` names a mirror.
const HUB: &str = "https://huggingface.co";

/// A mirror may first have to fetch the file itself.
const LONGEST_SILENCE: Duration = Duration::from_secs(300);
const CONNECTING_TIME: Duration = Duration::from_secs(30);

pub(crate) struct ModelFile<'a> {
    pub(crate) name: &'a str,
    bytes: u64,
    blake3: &'a str,
}

pub(crate) const FILES: [ModelFile<'static>; 3] = [
    ModelFile {
        name: "config.json",
        bytes: 432,
        blake3: "cee70e5b763c42a7db6150caf904fb5c9b1136b96e12bb5ddafb3f6e09b28094",
    },
    ModelFile {
        name: "tokenizer.json",
        bytes: 2_399_357,
        blake3: "829436c714ff2c19bbf6fb9821b5f2ad0c825f4a35baf651b1910d071a39949d",
    },
    ModelFile {
        name: "model.safetensors",
        bytes: 812_672_320,
        blake3: "61e21f9e4d9280e47e3be331f303ad012cc2d85856cc91af4ff1d764e2513c15",
    },
];

/// Where the files are, once they are downloaded.
pub(crate) fn folder() -> Result<PathBuf> {
    let is_set = |name| std::env::var_os(name).is_some();
    let cache = match std::env::var_os("HF_HUB_CACHE") {
        Some(folder) => hf_hub::Cache::new(folder.into()),
        None if is_set("HF_HOME") || std::env::home_dir().is_some() => {
            hf_hub::Cache::from_env()
        }
        None => {
            return Err(Error::new("there is no home folder; set HF_HOME"));
        }
    };
    Ok(cache.model(MODEL.into()).pointer_path(REVISION))
}

pub(crate) fn missing_bytes() -> u64 {
    let folder = folder();
    let is_there = |file: &&ModelFile<'_>| {
        folder.as_ref().is_ok_and(|folder| folder.join(file.name).is_file())
    };
    FILES.iter().filter(|file| !is_there(file)).map(|file| file.bytes).sum()
}

/// Fetches the files that are missing, and reports how many of their bytes it has.
pub(crate) fn all(progress: &dyn Fn(u64)) -> Result<()> {
    let hub = std::env::var("HF_ENDPOINT").unwrap_or_else(|_| HUB.into());
    let (hub, folder) = (hub.trim_end_matches('/'), folder()?);
    let mut before = 0;
    for file in FILES.iter().filter(|file| !folder.join(file.name).is_file()) {
        let address =
            format!("{hub}/{MODEL}/resolve/{REVISION}/{}", file.name);
        let report = |bytes| progress(before + bytes);
        fetch(&address, file, &folder, &report).map_err(|cause| {
            Error::new(format!(
                "{address} could not be downloaded to {}: {cause}. Try again; \
                 or copy the model's files to a folder, and name that as \
                 `model` in the settings of `looks` in plugins.toml",
                folder.display()
            ))
        })?;
        before += file.bytes;
    }
    Ok(())
}

fn fetch(
    address: &str,
    file: &ModelFile<'_>,
    folder: &Path,
    progress: &dyn Fn(u64),
) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    let whole = folder.join(file.name);
    let partial = whole.with_added_extension("partial");
    let mut options = File::options();
    options.create(true).truncate(false).read(true).write(true);
    let mut out = options.open(&partial)?;
    // Another process may be fetching the same file.
    out.lock()?;
    if whole.is_file() {
        return Ok(());
    }
    let mut had = out.metadata()?.len();
    if had < file.bytes {
        let request =
            agent().get(address).header("Range", format!("bytes={had}-"));
        let answer = request.call().map_err(ureq::Error::into_io)?;
        if answer.status() != StatusCode::PARTIAL_CONTENT {
            had = 0;
        }
        out.seek(SeekFrom::Start(had))?;
        let mut body = answer.into_body().into_reader().take(file.bytes - had);
        let mut piece = vec![0; 1 << 20];
        while let length @ 1.. = body.read(&mut piece)? {
            out.write_all(&piece[..length])?;
            had += length as u64;
            progress(had);
        }
        if had < file.bytes {
            return Err(io::Error::other("the download was cut short"));
        }
    }
    out.rewind()?;
    let hash = blake3::Hasher::new().update_reader(&out)?.finalize();
    if hash.to_hex().as_str() != file.blake3 {
        out.set_len(0)?;
        return Err(io::Error::other("what arrived is not the model's file"));
    }
    out.sync_all()?;
    fs::rename(partial, whole)
}

#[allow(
    deprecated,
    reason = "ring has no post-quantum ciphers, which a public file with a known \
              hash can do without; the other provider takes minutes to build"
)]
fn agent() -> Agent {
    let tls = TlsConfig::builder()
        .root_certs(RootCerts::PlatformVerifier)
        .unversioned_rustls_crypto_provider(
            rustls::crypto::ring::default_provider().into(),
        );
    Agent::config_builder()
        .tls_config(tls.build())
        .timeout_connect(Some(CONNECTING_TIME))
        .timeout_per_read(Some(LONGEST_SILENCE))
        .build()
        .into()
}

#[cfg(test)]
mod tests {
    use std::io::{BufRead, BufReader};
    use std::net::TcpListener;

    use super::*;

    const CONTENT: &str = "the weights of a model";

    /// Fetches from a server that gives one answer, and returns what it was asked.
    fn fetch_from(answer: String, folder: &Path) -> (io::Result<()>, String) {
        let server = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = format!("http://{}/", server.local_addr().unwrap());
        let serving = std::thread::spawn(move || {
            let (mut client, _) = server.accept().unwrap();
            let lines = BufReader::new(&client).lines().map(Result::unwrap);
            let asked: String = lines.take_while(|l| !l.is_empty()).collect();
            client.write_all(answer.as_bytes()).unwrap();
            asked.to_lowercase()
        });
        let blake3 = &blake3::hash(CONTENT.as_bytes()).to_hex();
        let file =
            ModelFile { name: "model", bytes: CONTENT.len() as u64, blake3 };
        (fetch(&address, &file, folder, &|_| ()), serving.join().unwrap())
    }

    fn answer(status: u16, body: &str) -> String {
        format!("HTTP/1.1 {status} -\r\nConnection: close\r\n\r\n{body}")
    }

    #[test]
    fn a_download_goes_on_where_it_stopped_or_starts_again_if_it_must() {
        for rest in [answer(206, &CONTENT[7..]), answer(200, CONTENT)] {
            let folder = tempfile::tempdir().unwrap();
            let model = folder.path().join("model");
            let (cut, _) =
                fetch_from(answer(206, &CONTENT[..7]), folder.path());
            assert!(cut.is_err() && !model.exists());
            let (outcome, asked) = fetch_from(rest, folder.path());
            outcome.unwrap();
            assert!(asked.contains("range: bytes=7-"), "{asked}");
            assert_eq!(fs::read_to_string(model).unwrap(), CONTENT);
        }
    }

    #[test]
    fn other_content_is_refused_and_forgotten() {
        let folder = tempfile::tempdir().unwrap();
        let other = answer(200, &CONTENT.to_uppercase());
        let error = fetch_from(other, folder.path()).0.unwrap_err();
        assert!(error.to_string().contains("not the model's file"), "{error}");
        assert!(!folder.path().join("model").exists());
        let (outcome, asked) = fetch_from(answer(206, CONTENT), folder.path());
        outcome.unwrap();
        assert!(asked.contains("range: bytes=0-"), "{asked}");
    }
}
