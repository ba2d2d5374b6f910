//! The pictures of `draw`, and what it refuses.

mod desk;

use desk::Desk;
use std::fs;

const PICTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/steps");

fn pixels(png: &[u8]) -> Vec<u8> {
    let decoder = png::Decoder::new(std::io::Cursor::new(png));
    let mut reader = decoder.read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    pixels
}

#[test]
fn the_pictures_in_the_docs_show_what_the_structures_do() {
    for name in ["ett", "link-cut", "hdt"] {
        let desk = Desk::new();
        let trace = fs::read_to_string(format!("{PICTURES}/{name}.trace")).unwrap();
        desk.write(&format!("{name}.trace"), &trace);

        // Each trace opens with its own command.
        let comment = trace.lines().next().unwrap();
        desk.ok(comment.strip_prefix("# harness ").unwrap(), "");

        let fresh = pixels(&desk.png(&format!("{name}.png")));
        let stored = pixels(&fs::read(format!("{PICTURES}/{name}.png")).unwrap());

        // Another platform's sines may move a line by half a pixel.
        let is_near = |(a, b): (&u8, &u8)| a.abs_diff(*b) <= 128;
        assert!(
            fresh.len() == stored.len() && fresh.iter().zip(&stored).all(is_near),
            "{name}.png is stale"
        );
    }
}

#[test]
fn the_deepest_levels_of_the_largest_graph_are_drawn() {
    // Halving a path again and again, with an edge across each cut, promotes as far as can be.
    let path = (1..12).map(|v| format!("+ {} {v}\n", v - 1));
    let halvings = "+ 0 11\n+ 0 5\n+ 0 2\n+ 6 11\n+ 6 8\n- 5 6\n- 2 3\n- 1 2\n- 0 1\n";
    let trace = format!("vertices 12\n{}{halvings}", String::from_iter(path));

    let desk = Desk::new();
    desk.ok("draw - --setup 16", &trace);
    let level_two = [0xd5, 0x5e, 0x00];
    let count = |pixels: Vec<u8>| pixels.chunks(3).filter(|rgb| *rgb == level_two).count();
    let with_removals = count(pixels(&desk.png("steps.png")));

    // The key has that colour too.
    desk.ok("draw -", "vertices 2\n+ 0 1\n");
    assert!(with_removals > count(pixels(&desk.png("steps.png"))));
}

#[test]
fn what_cannot_be_drawn_is_refused_with_its_cause() {
    let desk = Desk::new();
    let long = format!("vertices 2\n{}", "+ 0 1\n- 0 1\n".repeat(16));
    let triangle = "vertices 3\n+ 0 1\n+ 1 2\n+ 2 0\n";

    for (structure, trace, cause) in [
        ("hdt", "vertices 13\n", "a picture has room for 12"),
        ("ett", &long, "line 32: a picture has room for 30 panels"),
        ("ett", triangle, "line 4: the edge 2-0 would close a cycle"),
        (
            "link-cut",
            "vertices 2\n- 0 1\n",
            "line 2: there is no edge",
        ),
        (
            "hdt",
            "vertices 2\n+ 0 1\n+ 1 0\n",
            "line 3: a loop or a parallel",
        ),
        ("hdt", "vertices 2\n? 0 1\n", "no update to draw"),
    ] {
        desk.fails(1, &format!("draw - --structure {structure}"), trace, cause);
    }
    assert_eq!(desk.charts("."), [""; 0]);

    desk.ok("draw - --setup 3", &long);
    assert_eq!(desk.charts("."), ["steps.png"]);
}
