//! Reads one element strictly: whatever was not asked for is an error, so a
//! misspelt word is never passed over.

use std::cell::RefCell;
use std::fmt::Display;

use cadsift_sdk::signature::{Axis, Placement, Vector};
use cadsift_sdk::{Error, Result, text};
use glam::{DMat3, DVec3};
use roxmltree::{Document, Node};

use crate::value::Value;
use crate::{NAMESPACE, xml};

/// Axes that were written with six digits are orthonormal to within this.
const AXES_ERROR: f64 = 1e-5;

/// A direction this near to unit length is kept to the last bit.
const UNIT_ERROR: f64 = 1e-9;

pub(crate) struct Element<'a> {
    node: Node<'a, 'a>,
    attributes: RefCell<Vec<&'static str>>,
    children: RefCell<Vec<&'static str>>,
}

impl<'a> Element<'a> {
    pub(crate) fn root<T>(
        document: &'a Document<'a>,
        name: &str,
        read: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<T> {
        let root = Self::new(document.root_element());
        if !root.node.has_tag_name((NAMESPACE, name)) {
            let wanted = format!("expected <{name} xmlns=\"{NAMESPACE}\">");
            return Err(root.fault(wanted));
        }
        root.read_with(read)
    }

    fn new(node: Node<'a, 'a>) -> Self {
        let (attributes, children) = Default::default();
        Self { node, attributes, children }
    }

    fn read_with<T>(self, read: impl FnOnce(&Self) -> Result<T>) -> Result<T> {
        let value = read(&self)?;
        // Other programs may keep their own data in other namespaces.
        let own = self.node.attributes().filter(|a| a.namespace().is_none());
        let known = self.attributes.take();
        if let Some(stray) = own.map(|a| a.name()).find(|a| !known.contains(a))
        {
            return Err(self.fault(text::unknown("attribute", stray, known)));
        }
        let known = self.children.take();
        match self.own_children().find(|child| !known.contains(&child.name()))
        {
            Some(stray) => {
                Err(stray.fault(text::unknown("element", stray.name(), known)))
            }
            None => Ok(value),
        }
    }

    fn own_children(&self) -> impl Iterator<Item = Self> + use<'a> {
        let is_own =
            |n: &Node<'_, '_>| n.tag_name().namespace() == Some(NAMESPACE);
        self.node.children().filter(is_own).map(Self::new)
    }

    /// A look ahead at some children, which does not count as reading them.
    pub(crate) fn all_named(&self, name: &str) -> impl Iterator<Item = Self> {
        self.own_children().filter(move |child| child.name() == name)
    }

    pub(crate) fn name(&self) -> &'a str {
        self.node.tag_name().name()
    }

    pub(crate) fn fault(&self, cause: impl Display) -> Error {
        let source = self.node.document().input_text();
        Error::new(format!("<{}>: {cause}", self.name()))
            .at(xml::line_at(source, self.node.range().start))
    }

    /// Reads the children that have one of these names, in order.
    pub(crate) fn each<T>(
        &self,
        names: &[&'static str],
        mut read: impl FnMut(&Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        self.children.borrow_mut().extend(names);
        let children =
            self.own_children().filter(|c| names.contains(&c.name()));
        children.map(|child| child.read_with(&mut read)).collect()
    }

    /// Reads a child of which there may be one.
    pub(crate) fn child<T>(
        &self,
        name: &'static str,
        mut read: impl FnMut(&Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let mut is_first = true;
        let all =
            self.each(&[name], |child| match std::mem::take(&mut is_first) {
                true => read(child),
                false => Err(child.fault("there may be only one")),
            });
        Ok(all?.pop())
    }

    pub(crate) fn get<T: Value>(
        &self,
        name: &'static str,
    ) -> Result<Option<T>> {
        self.attributes.borrow_mut().push(name);
        let parsed = self.node.attribute(name).map(T::parse).transpose();
        parsed.map_err(|cause| self.fault(format!("`{name}`: {cause}")))
    }

    pub(crate) fn need<T: Value>(&self, name: &'static str) -> Result<T> {
        self.get(name)?.ok_or_else(|| self.fault(format!("it needs `{name}`")))
    }

    /// A word that others can refer to.
    pub(crate) fn word(&self, name: &'static str) -> Result<String> {
        let word: String = self.need(name)?;
        if word.is_empty() || !word.chars().all(crate::ids::is_id_letter) {
            let rule = "may hold only letters, digits, `-`, `_` and `.`";
            return Err(self.fault(format!("`{name}` {rule}")));
        }
        Ok(word)
    }

    pub(crate) fn positive(&self, name: &'static str) -> Result<Option<f64>> {
        match self.get(name)? {
            Some(..=0.0) => {
                Err(self.fault(format!("`{name}` must be above 0")))
            }
            length => Ok(length),
        }
    }

    /// `direction`, at unit length.
    pub(crate) fn direction(&self) -> Result<Vector> {
        let given = DVec3::from(self.need::<Vector>("direction")?);
        let is_unit = (given.length() - 1.0).abs() < UNIT_ERROR;
        let unit = if is_unit { Some(given) } else { given.try_normalize() };
        unit.map(Into::into).ok_or_else(|| self.fault("`direction` is zero"))
    }

    /// `point` and `direction`.
    pub(crate) fn axis(&self) -> Result<Axis> {
        Ok(Axis {
            point_mm: self.need("point")?,
            direction: self.direction()?,
        })
    }

    /// `at` and `axes`.
    pub(crate) fn placement(&self) -> Result<Placement> {
        let mut placement = Placement::at(self.get("at")?.unwrap_or_default());
        if let Some(numbers) = self.get::<[f64; 9]>("axes")? {
            let axes = DMat3::from_cols_array(&numbers);
            if !(axes.transpose() * axes)
                .abs_diff_eq(DMat3::IDENTITY, AXES_ERROR)
            {
                let rule = "must be three unit vectors at right angles";
                return Err(self.fault(format!("`axes` {rule}")));
            }
            placement.axes = axes.to_cols_array_2d();
        }
        Ok(placement)
    }
}
