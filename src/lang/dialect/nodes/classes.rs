//! The nodes for types, arrays, functions and classes.

use super::{Fragment, Nodes, ProductionSpans, cover};
use crate::lang::dialect::primitives::Primitive;
use crate::syntax::tree::*;

impl Nodes<'_, '_> {
    pub(super) fn class_primitive(
        &mut self,
        primitive: Primitive,
        [a, b, c]: [Fragment; 3],
        extent: ProductionSpans,
    ) -> Fragment {
        match primitive {
            Primitive::IntType => Fragment::Type(TypeName::Int),
            Primitive::FloatType => Fragment::Type(TypeName::Float),
            Primitive::StringType => Fragment::Type(TypeName::Text),
            Primitive::VoidType => Fragment::Type(TypeName::Void(extent.whole)),
            Primitive::Unsized => self.expression(extent.whole, ExprKind::OpenSize),
            Primitive::This => self.expression(extent.head, ExprKind::This),
            Primitive::Variable => {
                let sizes = self.values(c);
                self.add_variable(Declaration::new(
                    self.type_name(b),
                    self.name(a),
                    sizes,
                    None,
                ))
            }
            Primitive::Heading => {
                let parameters = self.declarations(b);
                self.add_heading(Signature::new(
                    self.type_name(c),
                    None,
                    self.name(a),
                    parameters,
                ))
            }
            Primitive::Constructor => {
                let parameters = self.declarations(a);
                self.add_heading(Signature::constructor(extent.head, None, parameters))
            }
            Primitive::Method => {
                let class = Some(self.name(a));
                let signature = Signature {
                    class,
                    ..self.heading(b)
                };
                self.add_heading(signature)
            }
            Primitive::Function => {
                let (signature, body) = (self.heading(a), self.statements(b));
                Fragment::Statement(self.builder.function(signature, Some(body)))
            }
            Primitive::Implement => {
                let (class, functions) = (self.name(a), self.statements(b));
                Fragment::Statement(
                    self.builder
                        .statement(class.span, StmtKind::Implementation { class, functions }),
                )
            }
            Primitive::Class => self.class(a, b, c),
            Primitive::Private => self.private(a),
            Primitive::Construct => self.construct(a, b, extent),
            Primitive::Index => self.index(a, b),
            Primitive::Field => {
                let (object, name) = (self.value(a), self.name(b));
                self.expression(
                    cover(self.span_of(a), name.span),
                    ExprKind::Member { object, name },
                )
            }
            Primitive::Call => self.call(None, a, b, extent),
            Primitive::CallMethod => self.call(Some(a), b, c, extent),
            _ => Fragment::Nothing,
        }
    }

    fn type_name(&self, fragment: Fragment) -> TypeName {
        match fragment {
            Fragment::Type(ty) => ty,
            _ => TypeName::Class(self.name(fragment)),
        }
    }

    fn add_variable(&mut self, declaration: Declaration) -> Fragment {
        self.variables.push(declaration);
        Fragment::Variable(self.variables.len() as u32 - 1)
    }

    fn add_heading(&mut self, signature: Signature) -> Fragment {
        self.headings.push(signature);
        Fragment::Heading(self.headings.len() as u32 - 1)
    }

    /// A bare name is an integer variable.
    pub(super) fn declaration(&mut self, fragment: Fragment) -> Declaration {
        let declaration = match fragment {
            Fragment::Variable(index) => self.variables[index as usize].clone(),
            _ => Declaration::new(TypeName::Int, self.name(fragment), Vec::new(), None),
        };
        self.steps += declaration.dimensions.len() as u64;
        declaration
    }

    fn declarations(&mut self, list: Fragment) -> Vec<Declaration> {
        let mut declarations = Vec::new();
        for member in self.flatten(list) {
            declarations.push(self.declaration(member));
        }
        declarations
    }

    fn heading(&mut self, fragment: Fragment) -> Signature {
        let signature = match fragment {
            Fragment::Heading(index) => self.headings[index as usize].clone(),
            _ => Signature::subroutine(self.name(fragment)),
        };
        self.steps += signature.parameters.len() as u64;
        signature
    }

    fn class(&mut self, name: Fragment, bases: Fragment, members: Fragment) -> Fragment {
        let bases = self
            .flatten(bases)
            .into_iter()
            .map(|base| self.name(base))
            .collect();
        let mut class = ClassDefinition {
            name: self.name(name),
            bases,
            fields: Vec::new(),
            methods: Vec::new(),
        };
        for member in self.flatten(members) {
            match member {
                Fragment::Heading(_) => class.methods.push(self.heading(member)),
                _ => class.fields.push(self.declaration(member)),
            }
        }
        Fragment::Statement(self.builder.class(class))
    }

    fn private(&mut self, members: Fragment) -> Fragment {
        let visibility = Visibility::Private;
        let mut list = Fragment::Nothing;
        for member in self.flatten(members) {
            let member = if let Fragment::Heading(_) = member {
                let signature = Signature {
                    visibility,
                    ..self.heading(member)
                };
                self.add_heading(signature)
            } else {
                let declaration = Declaration {
                    visibility,
                    ..self.declaration(member)
                };
                self.add_variable(declaration)
            };
            list = self.join(list, member);
        }
        list
    }

    fn construct(
        &mut self,
        variable: Fragment,
        arguments: Fragment,
        extent: ProductionSpans,
    ) -> Fragment {
        let declaration = self.declaration(variable);
        let kind = StmtKind::Construct {
            object: declaration.name,
            arguments: self.values(arguments),
        };
        let declare = self.builder.declare(vec![declaration]);
        let call = self.builder.statement(extent.whole, kind);
        self.join(Fragment::Statement(declare), Fragment::Statement(call))
    }

    fn index(&mut self, mut array: Fragment, indices: Fragment) -> Fragment {
        for index in self.values(indices) {
            let span = cover(self.span_of(array), self.builder.tree[index].span);
            let kind = ExprKind::Index {
                array: self.value(array),
                index,
            };
            array = self.expression(span, kind);
        }
        array
    }

    fn call(
        &mut self,
        object: Option<Fragment>,
        name: Fragment,
        arguments: Fragment,
        extent: ProductionSpans,
    ) -> Fragment {
        let span = cover(self.span_of(object.unwrap_or(name)), extent.whole);
        let call = CallExpression {
            object: object.map(|object| self.value(object)),
            name: self.name(name),
            arguments: self.values(arguments),
        };
        self.expression(span, ExprKind::Call(Box::new(call)))
    }
}
