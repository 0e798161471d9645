//! The strongly connected components of a graph, by Kosaraju's algorithm.

/// For each node, the number of its component. No edge leads to a component with a higher number.
pub fn components(successors: &[Vec<usize>]) -> Vec<usize> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for (node, targets) in successors.iter().enumerate() {
        targets.iter().for_each(|&target| predecessors[target].push(node));
    }
    let (mut is_met, mut finished) = (vec![false; successors.len()], Vec::new());
    for start in 0..successors.len() {
        walk(start, &predecessors, &mut is_met, &mut |node| finished.push(node));
    }
    let mut numbers = vec![0; successors.len()];
    is_met.fill(false);
    for (number, start) in finished.into_iter().rev().enumerate() {
        walk(start, successors, &mut is_met, &mut |node| numbers[node] = number);
    }
    numbers
}

/// Finishes each node that has not been met, after all that it leads to.
fn walk(start: usize, edges: &[Vec<usize>], is_met: &mut [bool], finish: &mut impl FnMut(usize)) {
    let mut stack = vec![(start, false)];
    while let Some((node, is_finished)) = stack.pop() {
        if is_finished {
            finish(node);
        } else if !std::mem::replace(&mut is_met[node], true) {
            stack.push((node, true));
            stack.extend(edges[node].iter().map(|&next| (next, false)));
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn two_nodes_share_a_component_if_each_reaches_the_other(
            edges in prop::collection::vec(prop::collection::vec(0..7_usize, 0..3), 7),
        ) {
            let mut reaches: Vec<Vec<bool>> =
                (0..7).map(|from| (0..7).map(|to| from == to || edges[from].contains(&to)).collect()).collect();
            let pairs = || (0..7).flat_map(|from| (0..7).map(move |to| (from, to)));
            for by in 0..7 {
                pairs().for_each(|(from, to)| reaches[from][to] |= reaches[from][by] && reaches[by][to]);
            }
            let numbers = super::components(&edges);
            for (from, to) in pairs() {
                prop_assert_eq!(numbers[from] == numbers[to], reaches[from][to] && reaches[to][from]);
                prop_assert!(!reaches[from][to] || numbers[to] <= numbers[from]);
            }
        }
    }
}
