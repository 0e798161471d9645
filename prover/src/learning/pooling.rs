//! Pooling: three vectors that sum up any number of neighbours, whatever their order.
//!
//! A clause's neighbours are its symbols, and a symbol's are its clauses. They come in two lists, by
//! the sign of the literal. Pooling takes the greatest values of each list, and the mean of both.

use serde::{Deserialize, Serialize};

use super::layer::{Vector, WIDTH, add_scaled, greater};

pub type Neighbours<'a> = [&'a [u32]; 2];

/// A node's own vector, and then its pooled neighbours.
pub type Context = [Vector; 4];

/// The neighbours of each node.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Lists {
    ends: Vec<[u32; 2]>,
    items: Vec<u32>,
}

impl Lists {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    pub fn push(&mut self, neighbours: Neighbours) {
        self.ends.push(neighbours.map(|list| {
            self.items.extend_from_slice(list);
            self.items.len() as u32
        }));
    }

    #[inline(always)]
    pub fn of(&self, node: usize) -> Neighbours<'_> {
        let start = if node == 0 { 0 } else { self.ends[node - 1][1] as usize };
        let [middle, end] = self.ends[node];
        [&self.items[start..middle as usize], &self.items[middle as usize..end as usize]]
    }

    /// The same edges, as seen from the `count` nodes at their other ends.
    pub fn reversed(&self, count: usize) -> Self {
        let mut lists = vec![[Vec::new(), Vec::new()]; count];
        for node in 0..self.len() {
            for (sign, list) in self.of(node).into_iter().enumerate() {
                list.iter().for_each(|&other| lists[other as usize][sign].push(node as u32));
            }
        }
        let mut reversed = Self::default();
        lists.iter().for_each(|[negative, positive]| reversed.push([negative, positive]));
        reversed
    }

    /// Whether the lists lie within the items, and those are below `count`.
    pub fn is_valid(&self, count: usize) -> bool {
        let ends = self.ends.as_flattened();
        ends.is_sorted()
            && ends.last().map_or(0, |&end| end as usize) == self.items.len()
            && self.items.iter().all(|&item| (item as usize) < count)
    }
}

#[inline(always)]
fn share([negative, positive]: Neighbours) -> f32 {
    1.0 / (negative.len() + positive.len()).max(1) as f32
}

/// No value in `table` is negative.
#[inline(always)]
pub fn pool(own: Vector, neighbours: Neighbours, table: &[Vector]) -> Context {
    let (mut context, mut sum) = ([own, [0.0; WIDTH], [0.0; WIDTH], [0.0; WIDTH]], [0.0; WIDTH]);
    for (sign, list) in neighbours.into_iter().enumerate() {
        let mut greatest = [0.0; WIDTH];
        for &node in list {
            let vector = &table[node as usize];
            for at in 0..WIDTH {
                greatest[at] = greater(greatest[at], vector[at]);
                sum[at] += vector[at];
            }
        }
        context[1 + sign] = greatest;
    }
    add_scaled(&mut context[3], share(neighbours), &sum);
    context
}

/// Adds the slopes at a context's pooled vectors to those at the neighbours that they came from.
#[inline(always)]
pub fn spread(
    (context, slopes): (&Context, &Context),
    neighbours: Neighbours,
    (table, table_slopes): (&[Vector], &mut [Vector]),
) {
    let mut each = [0.0; WIDTH];
    add_scaled(&mut each, share(neighbours), &slopes[3]);
    for (sign, list) in neighbours.into_iter().enumerate() {
        let (greatest, mut unclaimed) = (context[1 + sign], slopes[1 + sign]);
        for &node in list {
            let (vector, mut sum) = (table[node as usize], table_slopes[node as usize]);
            for at in 0..WIDTH {
                let claimed = if vector[at] == greatest[at] { unclaimed[at] } else { 0.0 };
                unclaimed[at] -= claimed;
                sum[at] += claimed + each[at];
            }
            table_slopes[node as usize] = sum;
        }
    }
}
