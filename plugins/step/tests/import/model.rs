//! Writes STEP files: entities, placements and products.

use std::cell::RefCell;
use std::fmt;

use cadsift_sdk::signature::Vector;

pub(crate) const O: Vector = [0.0; 3];
pub(crate) const X: Vector = [1.0, 0.0, 0.0];
pub(crate) const Y: Vector = [0.0, 1.0, 0.0];
pub(crate) const Z: Vector = [0.0, 0.0, 1.0];

pub(crate) const MILLIMETRE: &str =
    "(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))";
pub(crate) const RADIAN: &str =
    "(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))";

/// Adds an entity to a model, given as for `format!`.
macro_rules! add {
    ($model:expr, $($text:tt)+) => { $model.add(format!($($text)+)) };
}
pub(crate) use add;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Id(usize);

impl fmt::Display for Id {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "#{}", self.0)
    }
}

pub(crate) fn list<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    let items: Vec<_> =
        items.into_iter().map(|item| item.to_string()).collect();
    format!("({})", items.join(","))
}

pub(crate) fn flag(value: bool) -> &'static str {
    if value { ".T." } else { ".F." }
}

#[derive(Clone, Copy)]
pub(crate) struct Product {
    pub(crate) definition: Id,
    /// Its PRODUCT_DEFINITION_SHAPE.
    pub(crate) property: Id,
    pub(crate) shape: Id,
    pub(crate) origin: Id,
}

#[derive(Default)]
pub(crate) struct Model {
    entities: RefCell<Vec<String>>,
}

impl Model {
    pub(crate) fn add(&self, entity: impl Into<String>) -> Id {
        let mut entities = self.entities.borrow_mut();
        entities.push(entity.into());
        Id(entities.len())
    }

    pub(crate) fn get(&self, id: Id) -> String {
        self.entities.borrow()[id.0 - 1].clone()
    }

    pub(crate) fn set(&self, id: Id, entity: impl Into<String>) {
        self.entities.borrow_mut()[id.0 - 1] = entity.into();
    }

    /// The file, with the entity `#n` on line n + 5.
    pub(crate) fn text(&self) -> String {
        let mut text = String::from(
            "ISO-10303-21;\nHEADER;\nFILE_NAME('','',('Author'),(''),'','',\
             '');\nENDSEC;\nDATA;\n",
        );
        for (n, entity) in self.entities.borrow().iter().enumerate() {
            text += &format!("#{}={entity};\n", n + 1);
        }
        text + "ENDSEC;\nEND-ISO-10303-21;\n"
    }

    /// The file of one part with this body.
    pub(crate) fn lone(&self, body: Id) -> String {
        self.product("part", &[body]);
        self.text()
    }

    pub(crate) fn point<const N: usize>(&self, at: [f64; N]) -> Id {
        add!(self, "CARTESIAN_POINT('',{})", list(at))
    }

    pub(crate) fn direction<const N: usize>(&self, ratios: [f64; N]) -> Id {
        add!(self, "DIRECTION('',{})", list(ratios))
    }

    pub(crate) fn frame(&self, origin: Vector, z: Vector, x: Vector) -> Id {
        let (z, x) = (self.direction(z), self.direction(x));
        add!(self, "AXIS2_PLACEMENT_3D('',{},{z},{x})", self.point(origin))
    }

    pub(crate) fn at(&self, origin: Vector) -> Id {
        self.frame(origin, Z, X)
    }

    pub(crate) fn context(&self, length: &str, angle: &str) -> Id {
        add!(
            self,
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3) \
             GLOBAL_UNIT_ASSIGNED_CONTEXT({}) \
             REPRESENTATION_CONTEXT('',''))",
            list([self.add(length), self.add(angle)])
        )
    }

    pub(crate) fn shape(&self, items: &[Id]) -> Id {
        let context = self.context(MILLIMETRE, RADIAN);
        add!(self, "SHAPE_REPRESENTATION('',{},{context})", list(items))
    }

    pub(crate) fn product(&self, name: &str, items: &[Id]) -> Product {
        self.product_in(name, items, self.context(MILLIMETRE, RADIAN))
    }

    pub(crate) fn product_in(
        &self,
        name: &str,
        items: &[Id],
        context: Id,
    ) -> Product {
        let product = add!(self, "PRODUCT('','{name}','',())");
        let version =
            add!(self, "PRODUCT_DEFINITION_FORMATION('','',{product})");
        let definition = add!(self, "PRODUCT_DEFINITION('','',{version},$)");
        let property =
            add!(self, "PRODUCT_DEFINITION_SHAPE('','',{definition})");
        let origin = self.at(O);
        let items = list(items.iter().chain([&origin]));
        let shape = add!(self, "SHAPE_REPRESENTATION('',{items},{context})");
        add!(self, "SHAPE_DEFINITION_REPRESENTATION({property},{shape})");
        Product { definition, property, shape, origin }
    }

    /// A part that is a cube of side 2, centred on (1, 1, 1).
    pub(crate) fn cube(&self, name: &str) -> Product {
        self.product(name, &[self.block(O, [2.0; 3])])
    }

    /// A usage that has no placement.
    pub(crate) fn usage(&self, parent: Product, child: Product) -> Id {
        let ends = format!("{},{}", parent.definition, child.definition);
        add!(self, "NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','NAUO1','',{ends},$)")
    }

    pub(crate) fn place(
        &self,
        parent: Product,
        child: Product,
        frame: Id,
    ) -> Id {
        let usage = self.usage(parent, child);
        let motion = add!(
            self,
            "ITEM_DEFINED_TRANSFORMATION('','',{},{frame})",
            child.origin
        );
        self.relate(usage, [child.shape, parent.shape], motion);
        usage
    }

    pub(crate) fn relate(
        &self,
        usage: Id,
        [first, second]: [Id; 2],
        motion: Id,
    ) {
        let relationship = add!(
            self,
            "(REPRESENTATION_RELATIONSHIP('','',{first},{second}) \
             REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({motion}) \
             SHAPE_REPRESENTATION_RELATIONSHIP())"
        );
        let property = add!(self, "PRODUCT_DEFINITION_SHAPE('','',{usage})");
        add!(
            self,
            "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relationship},{property})"
        );
    }

    pub(crate) fn mapped(&self, shape: Id, target: Id) -> Id {
        let map = add!(self, "REPRESENTATION_MAP({},{shape})", self.at(O));
        add!(self, "MAPPED_ITEM('',{map},{target})")
    }
}
