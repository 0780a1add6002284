//! Every constant that trades precision for time, with its reason.
//!
//! Passing a limit loses precision, and never soundness. The tests check that with [`Tuning::Tiny`],
//! under which ordinary programs pass all of them.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Tuning {
    #[default]
    Standard,
    /// Tiny limits, and as many steps as usual.
    Tiny,
    /// The same limits, and hardly any steps.
    Starved,
    /// The usual limits, but all code starts at the refinement of this number, counted round.
    Refined(u8),
}

macro_rules! limits {
    ($($(#[$reason:meta])* $name:ident = $standard:expr, tiny $tiny:expr;)*) => {
        impl Tuning {$(
            $(#[$reason])*
            pub(crate) fn $name(self) -> usize {
                if matches!(self, Tuning::Tiny | Tuning::Starved) { $tiny } else { $standard }
            }
        )*}
    };
}

limits! {
    // Numbers.

    /// The time of the simplex method grows with the square of this. The oldest fact makes room.
    max_facts = 32, tiny 2;
    /// A merge that leaves more facts than this drops the redundant ones, which costs a query each.
    facts_before_pruning = 10, tiny 0;
    /// Of disequalities, and of remembered products and quotients. Each is revisited after a test.
    max_side_facts = 10, tiny 1;
    /// A stride follows from so many facts at once: a congruence, and the equality that ends its loop.
    max_eliminations = 2, tiny 1;
    /// A longer sum gets a symbol of its own, so that adding stays cheap.
    max_terms = 12, tiny 2;
    /// So does one with a coefficient of more bits, which would soon overflow the simplex method.
    max_coefficient_bits = 31, tiny 3;
    /// Octagons relate so many numbers to each other. The time of a merge grows with its square.
    max_axes = 20, tiny 2;
    /// A convex hull can be exponential in this.
    max_hull_symbols = 10, tiny 2;
    /// Symbolic bounds on a number that has no symbol. An index needs one or two.
    max_links = 4, tiny 1;
    /// A bound that passes so many thresholds is unlikely to stop at the next.
    rounds_with_thresholds = 5, tiny 1;
    /// After so many rounds of a loop, widening keeps only intervals, which surely ends.
    rounds_with_relations = 12, tiny 2;

    // Polynomials.

    /// Of equalities in a state, or guesses of one kind at a join. A loop seldom has over three that matter.
    max_polynomials = 8, tiny 2;
    /// Enough for a sum of fifth powers.
    max_degree = 6, tiny 2;
    /// A longer one is dropped.
    max_polynomial_terms = 64, tiny 4;
    /// Terms that one Gröbner basis, or one reduction by it, may rewrite. In full it is exponential.
    max_polynomial_work = 1000, tiny 12;
    /// The time of a guess grows with the cube of this. It fits all squares of the variables below.
    max_monomials = 112, tiny 12;
    max_guessed_variables = 13, tiny 3;
    /// So many joins get guesses, from the first loop on.
    max_guessed_joins = 12, tiny 2;
    /// A longer guess most likely just happens to fit the samples.
    max_guessed_terms = 10, tiny 4;
    /// The sample runs pass so many blocks in all, and each at most so many. Many end at a test of their input.
    sampled_blocks = 8000, tiny 600;
    sample_length = 300, tiny 100;

    // Memory.

    /// Enough for a value in each cell of a literal table, such as the days of the months.
    max_segments = 18, tiny 3;
    /// A test of a cell that may be in more segments is not split into cases.
    max_segment_cases = 4, tiny 2;
    /// Every store is compared with each known cell. The oldest makes room.
    max_known_cells = 12, tiny 1;
    /// A block with more origins is shown without a name. Long lists would make summaries differ.
    max_origins = 4, tiny 1;
    /// Only an ill-typed loop nests records without end, and only `poly` makes them exponential.
    max_record_depth = 8, tiny 1;
    max_record_parts = 1024, tiny 4;

    // Paths.

    /// Each path multiplies the time. Three flags fit.
    max_paths = 8, tiny 2;
    /// A path is told apart by so many of its latest decisions: one loop with an `if` in it.
    max_decisions = 2, tiny 1;
    /// Each round that is unrolled is a path, and each pass runs all so far.
    max_unrolled_rounds = 12, tiny 2;
    /// Tests in a loop's body that serve as bounds for widening. Each can cost one more round.
    max_landmarks = 24, tiny 1;
    /// A second pass carries a bound through one more assignment, and a third seldom helps.
    narrowing_passes = 2, tiny 1;
    /// A large file starts with fewer, as its alarms and the lines on the screen get a higher level.
    basic_narrowing_passes = 1, tiny 1;

    // Calls.

    /// A callee tells so many of its caller's blocks apart, and a caller so many that one call made.
    /// More would make contexts differ in memory that the callee hardly uses.
    max_passed_blocks = 12, tiny 2;
    max_returned_blocks = 8, tiny 1;
    /// So many numbers keep their sign in a rounded context, which gives up to 3³ contexts.
    max_signs = 3, tiny 1;
    /// So many keep their order.
    max_ordered = 6, tiny 2;
    /// In one recursion, further shapes of memory share a function's last run.
    max_recursive_shapes = 6, tiny 1;
    /// Each call on the way holds some kilobytes of stack. Past it, a callee is checked on its own.
    max_call_depth = 20_000, tiny 3;
    /// Sizes are rounded to multiples of so many instructions, so that most edits leave the plan as it is.
    size_unit = 64, tiny 64;
    /// A function of up to so many units, with all that it calls, is cheap to analyse for each call.
    max_light_weight = 128, tiny 2;
    /// A heavier one still gets exact arguments if it has no more contexts than this.
    max_exact_contexts = 32, tiny 2;
    /// At the basic level a light one gets them too, up to so many. Refinement makes up for the rest.
    max_basic_contexts = 8, tiny 2;
    /// In a large file, refining a function also refines its callees up to this weight.
    max_refined_weight = 16, tiny 2;
    /// About how often the code in a loop, or in a recursion, is analysed.
    usual_rounds = 3, tiny 3;

    // Long functions.

    /// A function of more blocks is cut into sections. One of this size takes a millisecond or two.
    max_uncut_blocks = 400, tiny 4;
    /// A section has at least so many blocks, and on average half as many more: about one screen.
    min_section_blocks = 32, tiny 2;
    /// A scout solves so many before it jumps ahead. By then most variables have a value.
    scouted_first_sections = 4, tiny 1;

    // The budget. A step takes a microsecond or two.

    /// A file with more instructions starts without octagons. This is some 400 lines.
    max_small_instructions = 1500, tiny 100;
    /// What a larger file may spend in addition, as its analysis is near-linear.
    steps_per_instruction = 50, tiny 0;
    /// The share of the budget, in percent, after which refinement stops. Every keystroke in a
    /// program with a false alarm waits that long, while the first analysis seldom needs all of it.
    refinement_percent = 20, tiny 100;
    /// The share once a run has hit one of the alarms. That fault is what the user has to see first.
    faulty_refinement_percent = 8, tiny 100;
    /// The share in a large file, where an edit leaves most refinements as they were.
    large_refinement_percent = 50, tiny 100;
    /// The share is so many times smaller if every function with an alarm is known to be faulty.
    faulty_share_divisor = 2, tiny 1;
    /// What a convex hull is charged for each constraint that goes into it.
    hull_steps = 12, tiny 12;
    /// Steps of the interpreter, to find the alarms that no refinement can remove.
    witness_steps = 20_000, tiny 200;
    /// What the functions on a screen may each spend on octagons, in a large file.
    steps_for_showing = 4000, tiny 4000;

    /// The cache drops its unused results once there are so many, and an eighth of the used ones more.
    spare_results = 64, tiny 1;

    // Explanations.

    /// Of a run with more callers, only so many are remembered.
    max_callers = 8, tiny 1;
    /// With more contexts than this, the pointer analysis names the callers' memory.
    max_named_runs = 16, tiny 2;
    /// So many calls are followed to name one block.
    max_naming_calls = 64, tiny 2;
    /// A trace stops at this many calls, so a long chain shows its end.
    max_trace_calls = 12, tiny 12;
}

impl Tuning {
    pub(crate) fn first_level(self, is_small: bool) -> Level {
        match self {
            Tuning::Refined(at) => Level::REFINEMENTS[usize::from(at) % Level::REFINEMENTS.len()],
            _ if is_small => Level::Octagons,
            _ => Level::Basic,
        }
    }

    /// The steps for a small file at `effort=1`. A keystroke never waits much longer than that.
    pub(crate) fn base_steps(self) -> usize {
        if self == Tuning::Starved { 60 } else { 250_000 }
    }
}

/// How hard an analysis tries. Each level costs some times as much as the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Level {
    /// Intervals, equalities, and the relations that tests state. A merge invents no inequality.
    Basic,
    /// Octagons in one function, and not in those that it calls. It keeps no paths apart.
    LocalOctagons,
    Octagons,
    /// Octagons on paths that are kept apart.
    Paths,
    Polyhedra,
    PolyhedraOnPaths,
    /// Octagons on paths, with a path for each round of a loop whose test has a sure outcome.
    Unrolled,
}

impl Level {
    /// In the order in which they are tried.
    pub(crate) const REFINEMENTS: [Level; 5] =
        [Level::Octagons, Level::Paths, Level::Polyhedra, Level::PolyhedraOnPaths, Level::Unrolled];

    pub(crate) fn splits_paths(self) -> bool {
        matches!(self, Level::Paths | Level::PolyhedraOnPaths | Level::Unrolled)
    }

    pub(crate) fn has_octagons(self) -> bool {
        self >= Level::LocalOctagons
    }

    pub(crate) fn has_polyhedra(self) -> bool {
        matches!(self, Level::Polyhedra | Level::PolyhedraOnPaths)
    }

    /// A recursive call with constant arguments gets a context of its own. That may never end, but
    /// then the attempt is abandoned, and the next level does without.
    pub(crate) fn unrolls_recursion(self) -> bool {
        self == Level::Paths
    }

    /// Widening starts later and stops at more bounds, arrays get more segments and allocations more
    /// blocks, lists have lengths, and merges try polynomial equalities.
    pub(crate) fn is_thorough(self) -> bool {
        self >= Level::Paths
    }
}
