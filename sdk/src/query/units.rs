//! Quantities, and the units that a query may give them in.

use serde::{Deserialize, Serialize};

use crate::{Error, Result, text};

/// What a number measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Quantity {
    /// A count, or any number without a unit.
    Plain,
    /// From 0 to 100.
    Percent,
    /// In millimetres.
    Length,
    /// In square millimetres.
    Area,
    /// In cubic millimetres.
    Volume,
    /// In kilograms.
    Mass,
    /// In degrees.
    Angle,
}

const INCH: f64 = 25.4;
const POUND: f64 = 0.453_592_37;

impl Quantity {
    /// Each unit with its size; the first is the one that signatures use.
    fn units(self) -> &'static [(&'static str, f64)] {
        match self {
            Self::Plain => &[("", 1.0)],
            Self::Percent => &[("%", 1.0)],
            Self::Length => &[
                ("mm", 1.0),
                ("um", 1e-3),
                ("μm", 1e-3),
                ("cm", 10.0),
                ("m", 1e3),
                ("in", INCH),
                ("inch", INCH),
                ("inches", INCH),
                ("\"", INCH),
                ("ft", 12.0 * INCH),
            ],
            Self::Area => &[
                ("mm2", 1.0),
                ("cm2", 1e2),
                ("m2", 1e6),
                ("in2", INCH * INCH),
            ],
            Self::Volume => &[
                ("mm3", 1.0),
                ("cm3", 1e3),
                ("l", 1e6),
                ("m3", 1e9),
                ("in3", INCH * INCH * INCH),
            ],
            Self::Mass => &[
                ("kg", 1.0),
                ("mg", 1e-6),
                ("g", 1e-3),
                ("t", 1e3),
                ("oz", POUND / 16.0),
                ("lb", POUND),
                ("lbs", POUND),
            ],
            Self::Angle => &[
                ("deg", 1.0),
                ("°", 1.0),
                ("rad", 180.0 / std::f64::consts::PI),
            ],
        }
    }

    /// The unit of a number that is given without one.
    pub fn unit(self) -> &'static str {
        self.units()[0].0
    }

    /// The size of a unit, such as 25.4 for `in`.
    pub fn unit_size(self, unit: &str) -> Result<f64> {
        let typed = text::fold(unit).replace('^', "");
        let units = self.units();
        match units.iter().find(|(name, _)| *name == typed) {
            Some(&(_, size)) => Ok(size),
            None if typed.is_empty() => Ok(1.0),
            None => Err(Error::new(text::unknown(
                "unit",
                unit,
                units.iter().map(|unit| unit.0).filter(|n| !n.is_empty()),
            ))),
        }
    }

    /// Reads a number with or without a unit, such as `6 in`.
    pub fn parse(self, typed: &str) -> Result<f64> {
        let typed = typed.trim();
        let (number, unit) = (0..=typed.len())
            .rev()
            .filter_map(|end| typed.split_at_checked(end))
            .find_map(|(digits, unit)| {
                let number: f64 = digits.parse().ok()?;
                number.is_finite().then_some((number, unit.trim()))
            })
            .ok_or_else(|| Error::new(format!("`{typed}` is not a number")))?;
        if unit.starts_with(',') {
            return Err(Error::new(format!(
                "`{typed}` has a comma; write a decimal point, and no \
                 separator between thousands"
            )));
        }
        Ok(number * self.unit_size(unit)?)
    }

    /// Writes a number for people: four digits or so, and the unit.
    pub fn display(self, number: f64) -> String {
        let digits = text::round(number);
        match self {
            Self::Plain => digits,
            Self::Percent => format!("{digits}%"),
            Self::Angle => format!("{digits}°"),
            _ => format!("{digits} {}", self.unit()),
        }
    }
}

/// The quantities as types, for [`Number`](super::Number)'s parameter.
pub mod quantity {
    /// A type that stands for a [`Quantity`](super::Quantity).
    pub trait Marker {
        /// The quantity that it stands for.
        const QUANTITY: super::Quantity;
    }

    macro_rules! markers {
        ($($name:ident),+) => {$(
            #[doc = concat!("[`super::Quantity::", stringify!($name), "`].")]
            #[derive(Clone, Copy, Debug, PartialEq)]
            pub enum $name {}

            impl Marker for $name {
                const QUANTITY: super::Quantity = super::Quantity::$name;
            }
        )+};
    }

    markers!(Plain, Percent, Length, Area, Volume, Mass, Angle);
}

#[cfg(test)]
mod tests {
    use super::Quantity::*;

    #[test]
    fn reads_units() {
        assert_eq!(Length.parse("2 in"), Ok(50.8));
        assert_eq!(Length.parse("1e1CM"), Ok(100.0));
        assert_eq!(Length.parse("500 µm"), Ok(0.5));
        assert_eq!(Volume.parse("2 cm³"), Ok(2000.0));
        assert_eq!(Mass.parse(" 250g"), Ok(0.25));
        assert_eq!(Plain.parse("15"), Ok(15.0));
    }

    #[test]
    fn refuses_what_it_would_have_to_guess() {
        for typed in ["1,500 mm", "6 kg", "inf", "NaN", "wide", ""] {
            assert!(Length.parse(typed).is_err(), "{typed}");
        }
    }
}
