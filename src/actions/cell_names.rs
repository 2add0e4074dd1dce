//! Names for the cells of an object, so that a debugger can show `corner.x` where the quadruples have cell 0.

use super::members::{Member, NameSpace};
use super::{Actions, Ty};

/// A debugger shows no more of one variable than this.
const CELLS_NAMED: usize = 400;

impl Actions<'_> {
    /// The first cells of an object or an array of them, in order: `x`, `corner.y`, `[2].x`.
    pub(super) fn cell_names(&self, ty: Ty) -> Vec<String> {
        let mut names = Vec::new();
        let mut pending = vec![(String::new(), ty)];
        while names.len() < CELLS_NAMED
            && let Some((path, ty)) = pending.pop()
        {
            let parts = self.parts(&path, ty, CELLS_NAMED - names.len());
            match ty {
                // An object with no fields has one cell all the same.
                Ty::Object(class) if parts.is_empty() => {
                    names.push(member_path(&path, &self.class_text(class)))
                }
                _ if parts.is_empty() => names.push(path),
                _ => pending.extend(parts.into_iter().rev()),
            }
        }
        names
    }

    /// The first elements of an array, or the bases and fields of an object, each with its path.
    fn parts(&self, path: &str, ty: Ty, most: usize) -> Vec<(String, Ty)> {
        if let Some(array) = self.as_array(ty) {
            let indices = (0..array.length.get()).take(most);
            return indices
                .map(|index| (format!("{path}[{index}]"), array.element))
                .collect();
        }
        let Ty::Object(class) = ty else {
            return Vec::new();
        };
        let layout = &self.classes.all[class];
        let mut parts = Vec::new();
        for &(base, _) in layout.bases.iter().take(most) {
            parts.push((path.to_owned(), Ty::Object(base)));
        }
        for declaration in layout.tree.fields.iter().take(most) {
            let key = self.member_key(declaration.name, NameSpace::Variables);
            if let Some(Member::Field(field)) = layout.members.get(&key) {
                parts.push((member_path(path, self.tree.text(field.name)), field.ty));
            }
        }
        parts
    }
}

fn member_path(path: &str, member: &str) -> String {
    if path.is_empty() {
        member.to_owned()
    } else {
        format!("{path}.{member}")
    }
}
