//! The probes for arrays, functions and classes.

use super::{Suite, topic};
use crate::diagnostic::messages::testing::Topic;
use crate::testing::compose::FunctionSort::{self, Constructor, Number, Procedure};
use crate::testing::compose::{Composer, Made, VariableShape};
use crate::testing::grammar::Piece;

impl Suite<'_> {
    pub(super) fn typed_probes(&mut self) {
        self.arrays();
        self.functions();
        self.classes();
        self.inheritance();
        self.constructors();
        self.object_results();
    }

    fn arrays(&mut self) {
        for (about, sizes) in [
            (Topic::Arrays, &[3][..]),
            (Topic::Matrices, &[2, 3]),
            (Topic::Matrices, &[3, 2]),
        ] {
            let shape = VariableShape::array(sizes);
            self.simple(&topic(about), |c| {
                c.aggregate(&shape)?;
                c.variable_with(77)?;
                c.show_all()
            });
            self.simple(&topic(about), |c| {
                c.aggregate(&shape)?;
                Some([c.any_loop(&change_a_cell)?, c.show_all()?].concat())
            });
        }
    }

    fn functions(&mut self) {
        for count in 0..=3 {
            for sort in [Number, Procedure] {
                self.calling(Topic::Functions, sort, |_| {
                    Some(vec![VariableShape::default(); count])
                });
            }
        }
        self.simple(&topic(Topic::Recursion), |c| {
            let callee = c.recursive_function()?;
            c.use_of(callee)
        });
        for sort in [Number, Procedure] {
            self.calling(Topic::ArrayArguments, sort, |_| {
                Some(vec![VariableShape::array(&[3])])
            });
            self.calling(Topic::ObjectArguments, sort, |c| {
                let class = c.class(
                    &[],
                    &[VariableShape::default(), VariableShape::default()],
                    &[],
                )?;
                Some(vec![VariableShape::object(class)])
            });
        }
    }

    /// Defines a function that uses its parameters, calls it twice, and prints what it may have changed.
    fn calling(
        &mut self,
        about: Topic,
        sort: FunctionSort,
        parameters: impl Fn(&mut Composer) -> Option<Vec<VariableShape>>,
    ) {
        self.simple(&topic(about), |c| {
            let parameters = parameters(c)?;
            let callee = c.function(parameters, sort, &|c| {
                if sort == Number {
                    let result = c.expression(4)?;
                    return Some(vec![c.give_back(result)?]);
                }
                Some([c.show_all()?, change_a_cell(c)?].concat())
            })?;
            Some([c.use_of(callee)?, c.use_of(callee)?, c.show_all()?].concat())
        });
    }

    fn classes(&mut self) {
        let integer = VariableShape::default;
        self.object(Topic::Objects, |c| {
            c.class(&[], &[integer(), integer()], &[])
                .map(VariableShape::object)
        });
        self.object(Topic::Objects, |c| {
            c.class(&[], &[integer(), VariableShape::array(&[2])], &[])
                .map(VariableShape::object)
        });
        self.object(Topic::NestedObjects, |c| {
            let inner = c.class(&[], &[integer(), integer()], &[])?;
            c.class(&[], &[integer(), VariableShape::object(inner)], &[])
                .map(VariableShape::object)
        });
        self.object(Topic::NestedObjects, |c| {
            let class = Some(c.class(&[], &[integer(), integer()], &[])?);
            Some(VariableShape {
                class,
                sizes: vec![2],
            })
        });
        for method in [(0, Number), (2, Number), (1, Procedure)] {
            self.object(Topic::Methods, |c| {
                c.class(&[], &[integer(), integer()], &[method])
                    .map(VariableShape::object)
            });
        }
        self.object(Topic::Methods, |c| {
            c.class(&[], &[integer()], &[(1, Procedure), (0, Number)])
                .map(VariableShape::object)
        });
        self.object(Topic::Methods, |c| {
            c.class(&[], &[], &[(1, Number)]).map(VariableShape::object)
        });
        for method in [(1, Number), (1, Procedure)] {
            self.object(Topic::OwnObject, |c| {
                c.names_own_object = true;
                c.class(&[], &[integer(), integer()], &[method])
                    .map(VariableShape::object)
            });
        }
    }

    fn inheritance(&mut self) {
        let integer = VariableShape::default;
        for (count, fields) in [(1, 0), (2, 1), (3, 1)] {
            self.object(Topic::Inheritance, |c| {
                let bases: Vec<usize> = (0..count)
                    .map(|_| c.class(&[], &[integer()], &[]))
                    .collect::<Option<_>>()?;
                c.class(&bases, &vec![integer(); fields], &[])
                    .map(VariableShape::object)
            });
        }
        for (fields, methods) in [(1, &[][..]), (1, &[(1, Number)]), (0, &[(1, Number)])] {
            self.object(Topic::Inheritance, |c| {
                let base = c.class(&[], &[integer()], methods)?;
                c.class(&[base], &vec![integer(); fields], methods)
                    .map(VariableShape::object)
            });
        }
    }

    fn constructors(&mut self) {
        let fields = [VariableShape::default(), VariableShape::default()];
        for counts in [&[0][..], &[2], &[1, 2]] {
            let constructors: Vec<_> = counts.iter().map(|&count| (count, Constructor)).collect();
            self.simple(&topic(Topic::Constructors), |c| {
                let class = c.class(&[], &fields, &constructors)?;
                for &count in counts {
                    // A language may have constructors, and no way to call one.
                    if c.constructed(class, count).is_none() {
                        c.aggregate(&VariableShape::object(class))?;
                    }
                }
                c.show_all()
            });
        }
    }

    /// Prints each field of a call's result: `make(1).x`.
    fn object_results(&mut self) {
        self.simple(&topic(Topic::ObjectResults), |c| {
            let integer = VariableShape::default;
            let class = c.class(&[], &[integer(), integer()], &[])?;
            let callee = c.function(vec![integer()], FunctionSort::Object(class), &|c| {
                let object = c.aggregate(&VariableShape::object(class))?;
                Some(vec![c.give_back(Piece::token(object))?])
            })?;
            c.use_of(callee)
        });
    }

    /// Sets all of a variable, calls every method, and prints all of it.
    fn object(&mut self, about: Topic, shape: impl Fn(&mut Composer) -> Option<VariableShape>) {
        self.simple(&topic(about), |c| {
            let shape = shape(c)?;
            c.aggregate(&shape)?;
            Some([c.use_of_all()?, c.show_all()?].concat())
        });
    }
}

fn change_a_cell(c: &mut Composer) -> Made {
    let (cell, value) = (c.any_cell(true)?, c.expression(2)?);
    Some([vec![c.assign(&cell, value)?], c.show_cell(&cell)?].concat())
}
