//! The classic mistakes of a compiler, each as a small change to a program's tree.
//!
//! If the changed tree prints what the student's assembly prints, the compiler may well be making
//! that change: `10 - (3 - 2)` turned into `(10 - 3) - 2` prints 5, as the assembly did.

use crate::actions::Rules;
use crate::actions::rules::InitialValues;
use crate::syntax::tree::{Binary, Expr, ExprId, ExprKind, Stmt, StmtId, StmtKind, Tree, Unary};
use crate::testing::course::drop_initial_values;

const ARITHMETIC: [Binary; 5] = [
    Binary::Add,
    Binary::Sub,
    Binary::Mul,
    Binary::Div,
    Binary::Remainder,
];
const RELATIONS: [Binary; 6] = [
    Binary::Lt,
    Binary::Le,
    Binary::Gt,
    Binary::Ge,
    Binary::Eq,
    Binary::Ne,
];
const LOGIC: [Binary; 2] = [Binary::And, Binary::Or];

#[derive(Clone, Copy, Debug)]
pub enum Hypothesis {
    /// `a x (b y c)` is worked out as `(a x b) y c`.
    GroupsLeft {
        outer: ExprId,
        inner: ExprId,
    },
    /// `(a x b) y c` is worked out as `a x (b y c)`.
    GroupsRight {
        outer: ExprId,
        inner: ExprId,
    },
    /// `-(a x b)` is worked out as `(-a) x b`.
    PrefixTakesLess {
        outer: ExprId,
        inner: ExprId,
    },
    ActsAs(ExprId, Binary),
    Exchanges(ExprId),
    /// The operator is ignored, and this operand is the result.
    Keeps(ExprId, ExprId),
    ConditionIs(StmtId, bool),
    ConditionInverted(StmtId),
    /// An `if` runs its second body even after its first.
    RunsBoth(StmtId),
    RunsOnce(StmtId),
    TestsLast(StmtId),
    TestsFirst(StmtId),
    CountIsOff(StmtId, Binary),
    DoesNothing(StmtId),
    StartsAtZero,
    Initialises(InitialValues),
    /// A declaration assigns to the outer variable of that name.
    SharesVariable(StmtId),
}

/// Every mistake that could be made on a tree. One that says more comes before one that says less.
pub fn hypotheses(tree: &Tree) -> Vec<Hypothesis> {
    let mut all = Vec::new();
    let expressions = (0..tree.expressions.len() as u32).map(ExprId);
    let is_binary = |id: ExprId| matches!(tree[id].kind, ExprKind::Binary(..));
    for outer in expressions.clone() {
        match tree[outer].kind {
            ExprKind::Binary(_, _, inner) if is_binary(inner) => {
                all.push(Hypothesis::GroupsLeft { outer, inner })
            }
            ExprKind::Unary(_, inner) if is_binary(inner) => {
                all.push(Hypothesis::PrefixTakesLess { outer, inner })
            }
            _ => {}
        }
        if let ExprKind::Binary(_, inner, _) = tree[outer].kind
            && is_binary(inner)
        {
            all.push(Hypothesis::GroupsRight { outer, inner });
        }
    }
    for id in expressions {
        if let ExprKind::Binary(own, ..) = tree[id].kind {
            let families = [&ARITHMETIC[..], &LOGIC];
            let family = families
                .into_iter()
                .find(|family| family.contains(&own))
                .unwrap_or(&RELATIONS);
            all.extend(family.iter().map(|&other| Hypothesis::ActsAs(id, other)));
            all.push(Hypothesis::Exchanges(id));
        }
        if let ExprKind::Binary(..) | ExprKind::Unary(..) = tree[id].kind {
            all.extend(
                tree[id]
                    .kind
                    .operands()
                    .map(|operand| Hypothesis::Keeps(id, operand)),
            );
        }
    }
    all.push(Hypothesis::StartsAtZero);
    all.extend([InitialValues::Once, InitialValues::EachTime].map(Hypothesis::Initialises));
    for id in (0..tree.statements.len() as u32).map(StmtId) {
        all.extend(about_statement(id, &tree[id].kind));
    }
    all
}

fn about_statement(id: StmtId, kind: &StmtKind) -> Vec<Hypothesis> {
    use Hypothesis::*;
    match kind {
        StmtKind::If { .. } => vec![
            ConditionInverted(id),
            ConditionIs(id, true),
            ConditionIs(id, false),
            RunsBoth(id),
        ],
        StmtKind::While { .. } => vec![
            RunsOnce(id),
            TestsLast(id),
            ConditionInverted(id),
            DoesNothing(id),
        ],
        StmtKind::Until { .. } => vec![ConditionInverted(id), RunsOnce(id), TestsFirst(id)],
        StmtKind::Repeat { .. } => vec![
            CountIsOff(id, Binary::Add),
            CountIsOff(id, Binary::Sub),
            RunsOnce(id),
        ],
        StmtKind::Assign { .. }
        | StmtKind::Input(_)
        | StmtKind::Output { .. }
        | StmtKind::Goto(_) => vec![DoesNothing(id)],
        StmtKind::Declare(_) => vec![SharesVariable(id)],
        _ => Vec::new(),
    }
}

impl Hypothesis {
    /// Changes the tree that this was made from. `None` if it turns out not to apply.
    pub fn apply(self, tree: &mut Tree, rules: &mut Rules) -> Option<()> {
        match self {
            Hypothesis::GroupsLeft { outer, inner } => {
                let ((x, a, _), (y, b, c)) = (binary(tree, outer)?, binary(tree, inner)?);
                set(tree, inner, ExprKind::Binary(x, a, b));
                set(tree, outer, ExprKind::Binary(y, inner, c));
            }
            Hypothesis::GroupsRight { outer, inner } => {
                let ((y, _, c), (x, a, b)) = (binary(tree, outer)?, binary(tree, inner)?);
                set(tree, inner, ExprKind::Binary(y, b, c));
                set(tree, outer, ExprKind::Binary(x, a, inner));
            }
            Hypothesis::PrefixTakesLess { outer, inner } => {
                let (ExprKind::Unary(prefix, _), (x, a, b)) =
                    (&tree[outer].kind, binary(tree, inner)?)
                else {
                    return None;
                };
                let prefixed = ExprKind::Unary(*prefix, a);
                set(tree, inner, prefixed);
                set(tree, outer, ExprKind::Binary(x, inner, b));
            }
            Hypothesis::ActsAs(id, other) => {
                let (_, a, b) = binary(tree, id)?;
                set(tree, id, ExprKind::Binary(other, a, b));
            }
            Hypothesis::Exchanges(id) => {
                let (x, a, b) = binary(tree, id)?;
                set(tree, id, ExprKind::Binary(x, b, a));
            }
            Hypothesis::Keeps(id, operand) => set(tree, id, ExprKind::Unary(Unary::Plus, operand)),
            Hypothesis::StartsAtZero => drop_initial_values(tree),
            Hypothesis::Initialises(when) => rules.variables.initial_values = when,
            _ => {
                let id = self.statement()?;
                tree.statements[id.0 as usize].kind = self.changed_statement(id, tree)?;
            }
        }
        Some(())
    }

    pub fn statement(self) -> Option<StmtId> {
        use Hypothesis::*;
        match self {
            ConditionIs(id, _)
            | ConditionInverted(id)
            | RunsBoth(id)
            | RunsOnce(id)
            | TestsLast(id)
            | TestsFirst(id)
            | CountIsOff(id, _)
            | DoesNothing(id)
            | SharesVariable(id) => Some(id),
            _ => None,
        }
    }

    fn changed_statement(self, id: StmtId, tree: &mut Tree) -> Option<StmtKind> {
        use Hypothesis::*;
        use StmtKind::*;
        let not = |tree: &mut Tree, condition| {
            add(tree, condition, ExprKind::Unary(Unary::Not, condition))
        };
        Some(match (self, &tree[id].kind) {
            (DoesNothing(_), _) => Sequence(Vec::new()),
            (ConditionIs(_, true), &If { then, .. }) => Sequence(vec![then]),
            (ConditionIs(_, false), &If { otherwise, .. }) => Sequence(Vec::from_iter(otherwise)),
            (
                ConditionInverted(_),
                &If {
                    condition,
                    then,
                    otherwise,
                },
            ) => If {
                condition: not(tree, condition),
                then,
                otherwise,
            },
            (ConditionInverted(_), &While { condition, body }) => While {
                condition: not(tree, condition),
                body,
            },
            (ConditionInverted(_), &Until { condition, body }) => Until {
                condition: not(tree, condition),
                body,
            },
            (
                RunsBoth(_),
                &If {
                    condition,
                    then,
                    otherwise: Some(otherwise),
                },
            ) => {
                let span = tree[id].span;
                tree.statements.push(Stmt {
                    kind: If {
                        condition,
                        then,
                        otherwise: None,
                    },
                    span,
                    size: 1,
                });
                Sequence(vec![StmtId(tree.statements.len() as u32 - 1), otherwise])
            }
            (RunsOnce(_), &While { condition, body }) => If {
                condition,
                then: body,
                otherwise: None,
            },
            (RunsOnce(_), &(Until { body, .. } | Repeat { body, .. })) => Sequence(vec![body]),
            (TestsLast(_), &While { condition, body }) => Until {
                condition: not(tree, condition),
                body,
            },
            (TestsFirst(_), &Until { condition, body }) => While {
                condition: not(tree, condition),
                body,
            },
            (CountIsOff(_, direction), &Repeat { count, body }) => {
                let one = add(tree, count, ExprKind::Int(1));
                Repeat {
                    count: add(tree, count, ExprKind::Binary(direction, count, one)),
                    body,
                }
            }
            (SharesVariable(_), Declare(declarations)) if declarations.len() == 1 => {
                let (name, value) = (declarations[0].name, declarations[0].value?);
                Assign {
                    target: add(tree, value, ExprKind::Name(name)),
                    value,
                }
            }
            _ => return None,
        })
    }
}

pub fn binary(tree: &Tree, id: ExprId) -> Option<(Binary, ExprId, ExprId)> {
    match tree[id].kind {
        ExprKind::Binary(operator, left, right) => Some((operator, left, right)),
        _ => None,
    }
}

fn set(tree: &mut Tree, id: ExprId, kind: ExprKind) {
    tree.expressions[id.0 as usize].kind = kind;
}

/// A new expression, at the place of an old one.
fn add(tree: &mut Tree, like: ExprId, kind: ExprKind) -> ExprId {
    let (span, effects) = (tree[like].span, tree[like].effects);
    tree.expressions.push(Expr {
        kind,
        span,
        effects,
        size: 1,
    });
    ExprId(tree.expressions.len() as u32 - 1)
}
