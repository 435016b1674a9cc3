//! Writes made-up assemblies into a shard, so that a large index needs no
//! files.

use anyhow::{Result, bail};
use cadsift_host::samples;
use cadsift_index::ShardWriter;

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [first, end, shard] = &arguments[..] else {
        bail!("usage: cadsift-generator FIRST END FILE.shard");
    };
    let mut shard = ShardWriter::create(shard.as_ref())?;
    for number in first.parse()?..end.parse()? {
        let path = format!("/generated/{:04}/{number:07}", number / 1000);
        shard.add_assembly(&path, samples::assembly(number))?;
    }
    Ok(shard.finish()?)
}
