//! The strategies on random graphs, against the transitive closure.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use tip_domains::{BitSet, Lattice};
use tip_solvers::fixpoint::{
    Equations, Fallback, Graph, Record, Settings, Strategy, Vertex, solve,
};

const SIZE: usize = 9;

/// The vertices that some path from vertex 0 has passed.
struct Passed;

impl Equations for Passed {
    type State = Option<BitSet>;

    fn boundary(&self, vertex: Vertex) -> Option<Self::State> {
        (vertex == 0).then(|| Some(BitSet::new()))
    }

    fn transfer(&mut self, vertex: Vertex, input: &Self::State) -> Self::State {
        Some(BitSet::from_iter([vertex]).joined(input.as_ref()?))
    }
}

/// Whether there is a path between each two vertices, by Warshall's algorithm.
fn closure(edges: &[(Vertex, Vertex)]) -> [[bool; SIZE]; SIZE] {
    let mut reaches =
        std::array::from_fn(|a| std::array::from_fn(|b| a == b || edges.contains(&(a, b))));
    for via in 0..SIZE {
        let before: [[bool; SIZE]; SIZE] = reaches;
        reaches =
            before.map(|row| std::array::from_fn(|to| row[to] || row[via] && before[via][to]));
    }
    reaches
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn every_strategy_finds_the_least_fixpoint(
        mut edges in prop::collection::vec((0..SIZE, 0..SIZE), 0..20),
        is_acyclic: bool,
        budget in prop::sample::select(vec![3, 10_000]),
    ) {
        edges.retain(|(from, to)| !is_acyclic || from < to);
        let (graph, reaches) = (Graph::new(SIZE, edges.clone()), closure(&edges));
        let passed = |to: Vertex| (0..SIZE).filter(|&via| reaches[0][via] && reaches[via][to]).collect();
        let expected: Vec<Option<BitSet>> = (0..SIZE).map(|to| reaches[0][to].then(|| passed(to))).collect();
        for strategy in [Strategy::Worklist, Strategy::Naive, Strategy::RoundRobin, Strategy::Propagation, Strategy::Paths] {
            let (settings, mut record) = (Settings { strategy, narrowing: 0, budget, poll: &|| {} }, Record::new(usize::MAX));
            let found = solve(&graph, &mut Passed, settings, Some(&mut record));
            prop_assert_eq!(&found.outputs, &expected);
            let has_cycle = edges.iter().any(|(from, to)| to <= from);
            prop_assert_eq!(found.fallbacks.contains(&Fallback::Cycle), has_cycle && strategy == Strategy::Paths);
            let mut replayed = vec![None; SIZE];
            record.steps.into_iter().for_each(|step| replayed[step.vertex] = step.output);
            prop_assert_eq!(&replayed, &expected);
        }
    }
}
