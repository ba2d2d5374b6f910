//! The generators, the structures and the oracle against each other.

use harness::measure::{self, Meter, Pass, Run};
use harness::structures::{self, STRUCTURES, Scope, Structure, offline};
use harness::trace::{Action, Op, Trace};
use harness::weighted;
use harness::workloads::{self, MIN_VERTICES, Parameters, WORKLOADS, Workload};

fn generate(name: &str, parameters: Parameters) -> Trace {
    workloads::select(name).unwrap()[0].generate(&parameters)
}

struct Outcome {
    run: Run,
    answers: Vec<bool>,
}

fn run(structure: &str, trace: &Trace) -> Outcome {
    let structure = structures::find(structure).unwrap();

    let mut answers = Vec::with_capacity(trace.ops.len());
    let run = (structure.run)(trace, &Pass::UNLIMITED, &mut answers).unwrap();
    Outcome { run, answers }
}

#[test]
fn every_structure_agrees_with_the_oracle_on_every_workload() {
    for (workload, vertices) in WORKLOADS
        .iter()
        .flat_map(|workload| [MIN_VERTICES, 11, 300].map(|size| (workload, size)))
    {
        let trace = workload.generate(&Parameters::new(vertices, 3000));
        assert_eq!(
            (trace.ops.len() - trace.setup, trace.count(Action::Query)),
            (3000, 1500),
            "{}",
            workload.name
        );
        assert!(
            trace.is_simple() || workload.name == "insert-only",
            "{}",
            workload.name
        );
        assert!(
            trace.is_forest() || !workload.is_forest(),
            "{}",
            workload.name
        );

        let expected = offline::answers(&trace);
        let suits = |structure: &&Structure| match structure.scope {
            Scope::Forests => workload.is_forest(),
            Scope::InsertOnly => trace.count(Action::Remove) == 0,
            Scope::Graphs | Scope::Both => true,
        };
        for structure in STRUCTURES.iter().filter(suits) {
            assert!(
                run(structure.name, &trace).answers == expected,
                "{} on {}",
                structure.name,
                workload.name
            );
        }
    }
}

#[test]
fn workloads_have_their_stated_sizes() {
    let live = [
        ("critical", 5500),
        ("sparse", 10_000),
        ("dense", 80_000),
        ("window", 40_000),
        ("teardown", 40_000),
        ("grid", 9900),
        ("road", 13_860),
        ("ring", 9999),
        ("ladder", 14_973),
        ("barbell", 40_001),
        ("turns", 40_001),
        ("path-build", 9999),
        ("star-churn", 9997),
    ];

    for (name, edges) in live {
        assert_eq!(
            generate(name, Parameters::new(10_000, 100)).peak_edges(),
            edges,
            "{name}"
        );
    }

    for (query_share, queries) in [(0.0, 0), (0.25, 250), (0.99, 990), (1.0, 1000)] {
        let parameters = Parameters {
            query_share,
            ..Parameters::new(50, 1000)
        };
        assert_eq!(generate("ring", parameters).count(Action::Query), queries);
    }

    let diameters = ["path", "star", "binary"]
        .map(|name| workloads::select(name).unwrap()[0].diameter(&Parameters::new(15, 1)));
    assert_eq!(diameters, [14, 2, 6].map(Some));
}

/// Stored results name their seed, so a change to this number makes them unrepeatable.
#[test]
fn a_seed_always_gives_the_same_traces() {
    let checksum = |workloads: &[Workload], seed| {
        let mut text = Vec::new();
        for workload in workloads {
            workload
                .generate(&Parameters {
                    seed,
                    ..Parameters::new(500, 2000)
                })
                .write(&mut text)
                .unwrap();
        }

        let mut crc = flate2::Crc::new();
        crc.update(&text);
        crc.sum()
    };

    // A new workload goes at the end of the list and gets a number of its own.
    assert_eq!(checksum(&WORKLOADS[..27], 1), 1_498_350_120);
    assert_eq!(checksum(&WORKLOADS[27..28], 1), 3_447_682_098);
    assert_eq!(checksum(&WORKLOADS[28..29], 1), 4_157_071_450);
    assert_eq!(checksum(&WORKLOADS[29..], 1), 2_223_766_345);
    assert_ne!(checksum(WORKLOADS, 2), checksum(WORKLOADS, 1));
}

#[test]
fn a_storm_makes_the_default_graph_switch_and_its_calm_brings_it_back() {
    let trace = generate("storm", Parameters::new(20_000, 200_000));
    let counters = run("adaptive", &trace).run.counters.unwrap();
    assert_eq!(
        (counters.switches, counters.mode),
        (2, hdt::Mode::RankedForest)
    );
}

#[test]
fn only_adaptive_changes_engines_and_a_ring_makes_it_go_both_ways() {
    let trace = generate("ring", Parameters::new(20_000, 200_000));
    let counters = |structure| run(structure, &trace).run.counters.unwrap();
    assert!(
        counters("adaptive").switches >= 3,
        "{:?}",
        counters("adaptive")
    );

    for structure in ["hdt-ett", "textbook-ett"] {
        assert_eq!(
            (counters(structure).mode, counters(structure).switches),
            (hdt::Mode::Hdt, 0)
        );
    }
}

#[test]
fn a_wrong_or_missing_answer_fails_verification() {
    let trace = generate("critical", Parameters::new(100, 400));
    let Outcome {
        run: outcome,
        mut answers,
    } = run("hdt-ett", &trace);
    let expected = offline::answers(&trace);
    assert!(measure::verify(&outcome, &answers, &expected).is_ok());
    assert!(measure::verify(&outcome, &answers[..199], &expected).is_err());

    answers[7] ^= true;
    assert!(
        measure::verify(&outcome, &answers, &expected)
            .unwrap_err()
            .to_string()
            .contains("query 8")
    );
}

/// Arenas grow by a quarter, and chance may take one of them a step further in a longer run.
#[test]
fn memory_follows_the_live_graph() {
    const VERTICES: usize = 2000;
    for workload in WORKLOADS
        .iter()
        .filter(|workload| workload.name != "insert-only")
    {
        let [short, long] = [16, 160]
            .map(|factor| workload.generate(&Parameters::new(VERTICES, factor * VERTICES)));
        let structures = if workload.is_forest() {
            ["ett", "link-cut"]
        } else {
            ["adaptive", "hdt-ett"]
        };

        for structure in structures {
            let [short, long] =
                [&short, &long].map(|trace| run(structure, trace).run.peak_heap_bytes);
            let is_steady = short >= 16 * VERTICES && long <= short * 5 / 4;
            assert!(
                is_steady,
                "{structure} on {}: {short}, then {long}",
                workload.name
            );
        }
    }
}

/// Rebuilding a table needs memory, so a call that stalls for one shows on the heap.
#[test]
fn no_link_or_cut_rebuilds_anything_at_a_steady_size() {
    use ett::DynamicForest;

    let trace = generate(
        "relink",
        Parameters {
            query_share: 0.0,
            ..Parameters::new(3100, 400_000)
        },
    );
    let (warm_up, steady) = trace.ops.split_at(200_000);
    let mut forest = ett::EulerTourForest::new(trace.vertices);

    let mut apply = |ops: &[Op]| {
        for op in ops {
            let (u, v) = op.ends();
            let done = if op.action == Action::Insert {
                forest.link(u, v)
            } else {
                forest.cut(u, v)
            };
            done.unwrap();
        }
    };

    apply(warm_up);

    let meter = Meter::start();
    apply(steady);
    assert_eq!(meter.finish(&Pass::UNLIMITED, 0).peak_heap_bytes, 0);
}

#[test]
fn every_structure_with_weights_agrees_with_its_oracle() {
    for workload in workloads::weighted::WORKLOADS {
        for vertices in [MIN_VERTICES, 11, 300] {
            let trace = workload.generate(&Parameters::new(vertices, 1500));
            let expected = weighted::offline::answers(&trace);
            assert!(expected.iter().filter(|&&answer| answer != 0).count() > 300);

            for structure in weighted::structures::STRUCTURES {
                let mut answers = Vec::new();
                (structure.run)(&trace, &Pass::UNLIMITED, &mut answers);
                assert!(
                    answers == expected,
                    "{} on {}",
                    structure.name,
                    workload.name
                );
            }
        }
    }
}
