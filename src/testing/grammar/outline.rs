//! A parse tree in which every node knows its parent and its tokens.

use std::ops::{Index, Range};

use crate::syntax::grammar::{Derivation, Element, Grammar};

/// A node of a parse tree.
pub struct Branch {
    pub symbol: Element,
    /// `None` for a token.
    pub production: Option<usize>,
    pub tokens: Range<usize>,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
}

/// Branch 0 is the root, and a parent comes before its children.
pub struct Outline {
    pub branches: Vec<Branch>,
    /// Each token's own branch.
    leaves: Vec<usize>,
}

impl Outline {
    /// Replays a rightmost derivation, which meets the nodes from right to left.
    pub fn new(grammar: &Grammar, derivation: &Derivation, tokens: usize) -> Option<Self> {
        let mut branches: Vec<Branch> = Vec::new();
        let mut leaves = vec![0; tokens];
        let mut steps = derivation.0.iter().rev();
        let mut end = tokens;
        let mut pending = vec![(Element::Nonterminal(0), None)];
        while let Some((symbol, parent)) = pending.pop() {
            let index = branches.len();
            let mut branch = Branch {
                symbol,
                production: None,
                tokens: end..end,
                parent,
                children: Vec::new(),
            };
            if let Element::Terminal(_) = symbol {
                end = end.checked_sub(1)?;
                branch.tokens.start = end;
                leaves[end] = index;
            } else {
                let production = *steps.next()?;
                branch.production = Some(production);
                for &child in &grammar.productions[production].right {
                    pending.push((child, Some(index)));
                }
            }
            branches.push(branch);
        }
        for index in (0..branches.len()).rev() {
            if let Some(parent) = branches[index].parent {
                let start = branches[index].tokens.start;
                let parent = &mut branches[parent];
                parent.tokens.start = parent.tokens.start.min(start);
                parent.children.push(index);
            }
        }
        Some(Outline { branches, leaves })
    }

    /// The lowest branch that has all of some tokens.
    pub fn covering(&self, tokens: &Range<usize>) -> usize {
        let has_all = |&branch: &usize| self[branch].tokens.end >= tokens.end;
        let leaf = self.leaves[tokens.start];
        self.upwards(leaf).find(has_all).unwrap_or(0)
    }

    /// A branch, its parent, and so on to the root.
    pub fn upwards(&self, branch: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(branch), |&branch| self[branch].parent)
    }

    /// A branch and all that are below it.
    pub fn downwards(&self, branch: usize) -> Vec<usize> {
        let mut found = vec![branch];
        let mut next = 0;
        while let Some(&branch) = found.get(next) {
            found.extend(&self[branch].children);
            next += 1;
        }
        found
    }

    pub fn productions(&self) -> impl Iterator<Item = usize> {
        self.branches.iter().filter_map(|branch| branch.production)
    }
}

impl Index<usize> for Outline {
    type Output = Branch;

    fn index(&self, branch: usize) -> &Branch {
        &self.branches[branch]
    }
}
