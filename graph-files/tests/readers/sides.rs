//! Two sets of ids.

use crate::case::file;
use graph_files::Side;

#[test]
fn ids_of_two_kinds_that_collide_are_pointed_out() {
    for header in [
        "user_id,item_id",
        "userId,movieId",
        "author,paper",
        "shop_id,supplier_id",
    ] {
        file(format!("{header}\n1,1\n1,2\n")).warns("two kinds…two_sided=yes");
        file(format!("{header}\n1,7\n2,8\n")).reads("1-7 2-8");
    }
}

#[test]
fn ids_of_one_kind_are_not() {
    for header in [
        "user_id,friend_id",
        "employee_id,manager_id",
        "paper_id,reference_id",
        "rater_id,ratee_id",
        "item1,item2",
    ] {
        file(format!("{header}\n1,2\n2,3\n")).reads("1-2 2-3");
    }
}

#[test]
fn the_option_keeps_them_apart_or_joins_them() {
    let text = "user,item\n1,1\n1,2\n";
    let vertices = |two_sided| {
        let case = file(text).with(|options| options.two_sided = Some(two_sided));
        case.reads("1-1 1-2").vertices
    };

    assert_eq!(vertices(false).len(), 2);
    assert_eq!(vertices(true).len(), 3);
    assert_eq!(vertices(true).side(1), Side::Right);
}

#[test]
fn ids_that_start_again_in_each_dataset_are_pointed_out() {
    let text = "dataset_l,id_l,dataset_r,id_r\nwest,1,east,2\nwest,2,east,5\n";

    file(text).warns("several kinds…columns=1+2,3+4");
    file(text)
        .columns("1+2,dataset_r+id_r")
        .reads("west:1-east:2 west:2-east:5");
}

#[test]
fn ids_from_two_tables_are_pointed_out() {
    for header in [
        "ltable_id,rtable_id",
        "table_a_id,table_b_id",
        "D1,D2",
        "idShop,idDepot",
    ] {
        file(format!("{header}\n1,2\n2,5\n")).warns("two_sided=yes");
    }
    file("id_l,id_r\n1,2\n2,5\n").reads("1-2 2-5");
}
