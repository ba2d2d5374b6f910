use plotters::style::RGBColor;

#[derive(Clone, Copy)]
pub enum Marker {
    Dot,
    Square,
    Triangle,
    Diamond,
}
use Marker::{Diamond, Dot, Square, Triangle};

pub const INK: RGBColor = RGBColor(0x22, 0x22, 0x22);
pub const MUTED: RGBColor = RGBColor(0x66, 0x66, 0x66);
pub const GRID: RGBColor = RGBColor(0xe4, 0xe4, 0xe4);

/// A structure's colour and marker, the same in every chart, and shared with HDT over it.
///
/// The colours are Okabe and Ito's and Paul Tol's, chosen for colour-blind readers. Those that are
/// close have different markers.
pub fn look_of(name: &str) -> (RGBColor, Marker) {
    let (colour, marker) = match name.strip_prefix("hdt-").unwrap_or(name) {
        "ett" | "components" => (0x0072b2, Dot),
        "ett-splay" | "edges" => (0x56b4e9, Square),
        "ett-red-black" | "vertices" => (0x009e73, Triangle),
        "link-cut" | "largest" => (0xd55e00, Diamond),
        "adaptive" => (0xcc0033, Dot),
        "textbook-ett" => (0x332288, Triangle),
        "textbook-ett-splay" => (0xaa4499, Diamond),
        "lctree" => (0x661100, Square),
        "dndtree" => (0x000000, Square),
        "parent-pointers" => (0xccbb44, Dot),
        "labels" | "isolated" => (0xe69f00, Dot),
        "search" => (0xcc79a7, Square),
        "recompute" => (0x882255, Dot),
        "union-find" => (0x999933, Triangle),
        _ => (0x888888, Diamond),
    };
    let [_, red, green, blue] = u32::to_be_bytes(colour);
    (RGBColor(red, green, blue), marker)
}
