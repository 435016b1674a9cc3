//! Infers what a file does not say, once, for every importer.
//!
//! What an importer declared is never changed, and [`Declares`] says how much
//! is left to infer. Nothing here does I/O.

mod catalogue;
mod components;
mod contacts;
mod cores;
mod descriptor;
pub mod duplicates;
mod holes;
pub mod joining;
mod joints;
mod mechanisms;
mod parts;
mod patterns;
mod products;
mod recognise;
mod shafts;
mod sphere;
mod totals;
mod types;

use cadsift_sdk::Result;
use cadsift_sdk::signature::{Declares, Signature};
use serde::{Deserialize, Serialize};

pub use cadsift_twist as twist;
pub use catalogue::StandardPart;
pub use contacts::ContactSettings;
use cores::Cores;
pub use types::TypeSettings;

/// Rises when analysis starts to give other results, so that indexed files are
/// read again.
pub const REVISION: u32 = 4;

/// The `[analysis]` table of plugins.toml.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    patterns: patterns::Settings,
    joints: joints::Settings,
    /// When parts touch.
    pub contacts: ContactSettings,
    /// An organisation's own part types.
    pub types: TypeSettings,
}

impl Settings {
    /// Finds a value that makes no sense. The error holds its key.
    pub fn check(&self) -> Result<()> {
        self.patterns.check().map_err(|error| error.under("patterns"))?;
        self.joints.check().map_err(|error| error.under("joints"))?;
        self.contacts.check().map_err(|error| error.under("contacts"))?;
        self.types.check().map_err(|error| error.under("types"))
    }
}

/// Fills in a valid signature.
pub fn analyse(
    signature: &mut Signature,
    settings: &Settings,
    catalogue: &[StandardPart],
) {
    let cores = Cores::worth_using_on(signature);
    cores.map(signature.parts.iter_mut(), |part| {
        recognise::recognise_surfaces(part);
        totals::complete_part(part);
    });
    let mirrored = parts::settle(signature);
    cores.map(signature.parts.iter_mut(), |part| {
        totals::set_upright(part);
        holes::complete_part(part);
    });
    types::classify(signature, &settings.types);
    descriptor::describe(signature);
    mirrored.turn_descriptors(&mut signature.parts);
    for part in &mut signature.parts {
        catalogue::look_up(part, catalogue);
    }
    components::mark(signature);
    types::mark_fasteners(signature, &settings.types);
    totals::complete_totals(signature);
    if signature.declares == Declares::LooseParts {
        return;
    }
    let survey = contacts::infer_mates(signature, &settings.contacts);
    joints::infer_joints(
        signature,
        &survey,
        &settings.contacts,
        &settings.joints,
    );
    // After the joints, to which a declared freedom is a fact and this is not.
    contacts::complete_declared_mates(signature, &survey);
    shafts::mark(signature, &survey);
    joining::complete(signature, &survey, &settings.contacts);
    patterns::complete(signature, &settings.patterns);
    signature.mechanisms = mechanisms::recognise(signature);
}
