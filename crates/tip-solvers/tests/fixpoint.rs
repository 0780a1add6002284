//! The strategies on random graphs, against the transitive closure.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use tip_domains::{Arithmetic, BitSet, Int, Interval, Lattice, ValueDomain};
use tip_solvers::fixpoint::{
    Equations, Fallback, Graph, Phase, Record, Settings, Strategy, Vertex, solve,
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

/// Vertex 1 heads `while (i < 10) { while (…) {} i++ }`, whose inner loop is vertex 2.
struct Counting;

impl Equations for Counting {
    type State = Interval;

    fn boundary(&self, vertex: Vertex) -> Option<Interval> {
        (vertex == 0).then(|| Interval::constant(&Int::ZERO))
    }

    fn transfer(&mut self, vertex: Vertex, i: &Interval) -> Interval {
        Interval::arithmetic(
            Arithmetic::Add,
            i,
            &Interval::constant(&Int::from(i32::from(vertex == 3))),
        )
    }

    fn along(&self, from: Vertex, to: Vertex, i: &Interval) -> Interval {
        match (from, to) {
            (1, 2) => i.clone().met(&Interval::at_most(9)),
            (1, 4) => i.clone().met(&Interval::at_least(10)),
            _ => i.clone(),
        }
    }

    fn widen(&self, state: &mut Interval, next: &Interval) {
        state.widen(next, &Default::default());
    }
}

#[test]
fn an_inner_loop_keeps_the_bound_of_the_outer_counter() {
    let graph = Graph::new(5, [(0, 1), (1, 2), (2, 2), (2, 3), (3, 1), (1, 4)]);
    let settings =
        Settings { strategy: Strategy::Nested, narrowing: 2, budget: usize::MAX, poll: &|| {} };
    let mut record = Record::new(usize::MAX);
    let found = solve(&graph, &mut Counting, settings, Some(&mut record));
    let shown: Vec<_> = found.inputs.iter().map(Interval::to_string).collect();
    assert_eq!(shown, ["[0, 0]", "[0, 10]", "[0, 9]", "[0, 9]", "[10, 10]"]);
    let at_head: Vec<_> =
        record.steps.iter().filter(|step| step.vertex == 1).map(|step| step.phase).collect();
    assert_eq!(at_head, [Phase::Plain, Phase::Widening, Phase::Narrowing]);
}
