//! What outages would separate, against a copy that loses the edges.

use hdt::{AggregateGraph, KeyError, KeyedAggregateGraph, Policy, Sum};

type Graph = AggregateGraph<Sum<u64>>;

fn separated(graph: &Graph, outage: &[(usize, usize)], sources: &[usize]) -> Vec<usize> {
    let mut after = graph.clone();
    after.remove_edges(outage.iter().copied()).unwrap();

    let is_fed = |graph: &Graph, v| sources.iter().any(|&source| graph.connected(source, v));
    let vertices = 0..graph.vertex_count();
    vertices
        .filter(|&v| is_fed(graph, v) && !is_fed(&after, v))
        .collect()
}

#[test]
fn outages_separate_what_removals_would_and_leave_no_trace() {
    const N: usize = 30;

    for seed in 0..60 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let policy = [Policy::Adaptive, Policy::Textbook][seed as usize % 2];
        let near = |u: usize| (u % N, (u + rng.usize(..4)) % N);
        let mut edges = Vec::from_iter((0..N + seed as usize / 2).map(near));
        let sources = Vec::from_iter((0..seed % 7).map(|_| rng.usize(..N)));

        // Each value is a bit of its own, so a sum names its vertices.
        let mut graph = Graph::from_edges_with_policy(N, edges.clone(), policy).unwrap();
        graph.set_values((0..N).map(|v| (v, Sum(1 << v)))).unwrap();
        graph.keep_labels();
        let saved = postcard::to_stdvec(&graph).unwrap();

        let mut outages = Vec::from_iter(edges.iter().map(|&edge| vec![edge]));
        outages.truncate([1, usize::MAX][rng.usize(..2)]);
        for count in 0..12 {
            rng.shuffle(&mut edges);
            outages.push(edges[..count].to_vec());
        }

        let sums = graph
            .separated_aggregates(outages.clone(), sources.clone())
            .unwrap();
        for (outage, sum) in outages.into_iter().zip(sums) {
            let expected = separated(&graph, &outage, &sources);
            assert_eq!(sum, Sum(expected.iter().map(|v| 1 << v).sum()));
            assert_eq!(graph.separated_by(outage, sources.clone()), Ok(expected));
        }

        assert_eq!(postcard::to_stdvec(&graph).unwrap(), saved);
        assert_eq!(graph.label_changes(), []);
    }
}

#[test]
fn a_keyed_graph_loses_both_copies_of_an_edge_and_names_a_bad_outage() {
    let mut grid = KeyedAggregateGraph::from_iter([('a', 'b'), ('a', 'b'), ('b', 'c')]);
    grid.set_values([('b', Sum(2)), ('c', Sum(5))]).unwrap();
    let copies = |count| vec![(&'b', &'a'); count];

    assert_eq!(
        grid.separated_by(copies(2), &['a', 'z']),
        Ok(vec![&'b', &'c'])
    );
    assert_eq!(
        grid.separated_aggregates([1, 2].map(copies), &['a']),
        Ok(vec![Sum(0), Sum(7)])
    );

    let refusal = grid
        .separated_aggregates([1, 3].map(copies), &['a'])
        .unwrap_err();
    assert_eq!((refusal.index, refusal.cause), (1, KeyError::NoSuchEdge));
}

#[test]
fn a_refused_outage_names_its_element() {
    use hdt::Element::{Edge, Vertex};

    let mut grid = KeyedAggregateGraph::<char, Sum<u32>>::from_iter([('a', 'b'), ('b', 'c')]);
    grid.disable_vertex(&'c').unwrap();
    let mut refusal = |last| {
        let outage = [
            Vertex(&'a'),
            Edge(&'a', &'b'),
            Vertex(&'b'),
            last,
            Vertex(&'a'),
        ];
        let error = grid.separated_by_elements(outage, &['a']).unwrap_err();
        (error.index, error.cause)
    };

    assert_eq!(refusal(Vertex(&'z')), (3, KeyError::UnknownKey));
    assert_eq!(refusal(Edge(&'b', &'c')), (3, KeyError::NoSuchEdge));
}
