//! A map from small numbers to numbers, in which adding an entry leaves the old map as it was.
//!
//! It is a binary tree with a level for each bit of the key. Adding copies only the path to one leaf
//! and shares the rest, so a derived class can start from its base's table without copying it:
//! with 1,000 names, each new member costs 10 nodes, however many it inherits.

/// One version of the map: its root.
#[derive(Clone, Copy, Default)]
pub struct MapVersion(usize);

/// The nodes of all the versions.
pub struct PersistentMap {
    /// Node 0 is the empty tree. On the last level, a child is 0 or one more than the value.
    nodes: Vec<[usize; 2]>,
    bits: u32,
}

impl PersistentMap {
    /// For keys below `limit`. The default version is empty.
    pub fn new(limit: usize) -> Self {
        PersistentMap {
            nodes: vec![[0, 0]],
            bits: limit.next_power_of_two().ilog2().max(1),
        }
    }

    pub fn get(&self, version: MapVersion, key: usize) -> Option<usize> {
        let mut node = version.0;
        for bit in 0..self.bits {
            node = self.nodes[node][(key >> bit) & 1];
        }
        node.checked_sub(1)
    }

    pub fn values(&self, version: MapVersion) -> Vec<usize> {
        let mut level = vec![version.0];
        for _ in 0..self.bits {
            let children = level.iter().flat_map(|&node| self.nodes[node]);
            level = children.filter(|&child| child != 0).collect();
        }
        level.into_iter().map(|leaf| leaf - 1).collect()
    }

    pub fn insert(&mut self, version: MapVersion, key: usize, value: usize) -> MapVersion {
        let root = self.nodes.len();
        let mut old = version.0;
        for bit in 0..self.bits {
            let side = (key >> bit) & 1;
            let mut copy = self.nodes[old];
            old = copy[side];
            let is_last_level = bit + 1 == self.bits;
            // The copy of the child is the next node to be added after this one.
            copy[side] = if is_last_level {
                value + 1
            } else {
                self.nodes.len() + 1
            };
            self.nodes.push(copy);
        }
        MapVersion(root)
    }
}
