//! Columns that add and remove.

use crate::case::{Case, events, file};

fn with_actions_in(column: &str, text: &str) -> Case {
    file(text).with(|options| options.action_column = Some(column.parse().unwrap()))
}

#[test]
fn a_column_of_actions_is_applied() {
    for [add, remove] in [
        ["add", "remove"],
        ["INSERT", "Delete"],
        ["+1", "-1"],
        ["1", "-1"],
        ["+", "-"],
        ["up", "down"],
    ] {
        file(format!("ann bob {add}\nbob cy {add}\nann bob {remove}\n"))
            .reads("ann-bob bob-cy ann/bob");
    }

    file("from,to,op\na,b,1\na,b,0\n").reads("a-b a/b");
    file("from,to,time,event\nb,a,2,remove\na,b,1,add\n").reads("a-b@1 b/a@2");
    file("1 2 +1 10\n1 2 -1 20\n")
        .expecting_times()
        .reads("1-2@10 1/2@20");
}

#[test]
fn the_action_may_come_first() {
    file("add ann bob\nremove ann bob\n").reads("ann-bob ann/bob");
    file("+ ann bob\n- ann bob\n").reads("ann-bob ann/bob");
    file("1 1 2\n-1 1 2\n").reads("1-2 1/2");
    file("a 1 2\nd 1 2\n").reads("1-2 1/2");
    with_actions_in("1", "+ 1 2\n- 1 2\n").reads("1-2 1/2");
}

#[test]
fn the_first_removal_may_come_after_the_sample() {
    let text = format!("{}1 2 -1\n", "1 2 1\n".repeat(5000));
    assert!(events(&file(text).read()).ends_with("1-2 1/2"));
}

#[test]
fn signs_and_flags_remove_nothing() {
    file("u v sign\n1 2 1\n2 3 -1\n3 1 -1\n").reads("1-2 2-3 3-1");
    file("1 2 1\n1 2 -1\n2 3 5\n").reads("1-2 1-2 2-3");
    file("1 2 1\n1 2 0\n").filter("none").reads("1-2 1-2");
    file("from,to,action\na,b,like\na,b,share\n").reads("a-b a-b");
}

#[test]
fn a_column_that_may_hold_actions_is_pointed_out() {
    let weights = "from,to,weight\na,b,1\na,b,-1\n";
    let read = file(weights).warns("column 3 may add and remove…action_column=3");
    assert_eq!(events(&read), "a-b a-b");
    with_actions_in("Weight", weights).reads("a-b a/b");
    with_actions_in("none", weights).reads("a-b a-b");

    file("a b add\na b edit\na b remove\n").warns("'edit' does neither");
    file("from,to,delta\na,b,1\nb,c,-1\n").warns("1 removal would find no edge");
}

#[test]
fn a_broken_history_is_refused() {
    file("a b add\nb c remove\n").is_refused("line 2…no edge from 'b' to 'c'…action_column=none");
    with_actions_in("3", "a b add\na b edit\n").is_refused("line 2…'edit'");
    with_actions_in("verb", "from,to,op\na,b,add\n").is_refused("no column 'verb'");
    with_actions_in("to", "from,to\na,b\n").is_refused("also an end");
}

#[test]
fn the_action_may_stand_before_or_between_the_ends() {
    file("1 + 2\n1 - 2\n").reads("1-2 1/2");
    file("ann add bob\nann remove bob\n").reads("ann-bob ann/bob");
    file("1 add 1 2\n2 add 2 3\n3 remove 1 2\n").reads("1-2 2-3 1/2");
    file("1 add 2 10\n2 add 3 20\n1 remove 2 30\n").reads("1-2 2-3 1/2");
    file("1970-01-01 00:00:05 add a b\n").reads("a-b@5");
    file("1 CONN 1 2 up\n2 CONN 2 3 up\n3 CONN 1 2 down\n")
        .expecting_times()
        .reads("1-2@1 2-3@2 1/2@3");
}

#[test]
fn a_trace_without_its_first_line_needs_the_option() {
    let text = "+ 1 2\n- 1 2\n";

    file(text).is_refused("vertices N…action_column=1");
    with_actions_in("1", text).reads("1-2 1/2");
}

#[test]
fn a_log_that_only_adds_has_its_ends_last() {
    file("10 add 1 2\n20 add 2 3\n").reads("1-2 2-3");
}

#[test]
fn a_log_that_starts_late_may_skip_its_absent_edges() {
    let skipping = |text| file(text).with(|options| options.skip_absent = true);

    for text in [
        "+ a b 5\n- c d 6\n- b a 7\n",
        "a b 1 5\nc d -1 6\nb a -1 7\n",
    ] {
        file(text).warns("1 removal would find no edge…skip_absent=yes");

        let read = skipping(text)
            .expecting_times()
            .reads("a-b@5 c-d@6 c/d@6 b/a@7");
        assert!(
            read.description
                .contains("1 removal of an absent edge skipped")
        );
        assert_eq!(read.vertices.len(), 4);
    }

    for text in ["1 2 remove\n0 1 add\n", "vertices 3\n- 1 2\n+ 0 1\n"] {
        file(text).is_refused("no edge from '1' to '2'…skip_absent=yes");
        skipping(text).reads("1-2 1/2 0-1");
    }
}
