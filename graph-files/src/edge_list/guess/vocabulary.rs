//! The words of column names, in lower case.

/// The likeliest come first, and each has the place of its usual partner in the other list.
pub const SOURCES: &[&str] = &[
    "source", "src", "from", "sender", "origin", "orig", "tail", "caller", "follower", "citing",
    "parent", "ego", "subject", "winner", "home", "left", "upstream", "exporter", "start",
];
pub const TARGETS: &[&str] = &[
    "target", "dst", "to", "receiver", "destination", "dest", "head", "callee", "followee", "cited",
    "child", "alter", "object", "loser", "away", "right", "downstream", "importer", "end",
    "tgt", "trg", "recipient", "sink",
];

/// What tells two names apart that are otherwise the same, as in `bus0` and `bus1`.
pub const MARKERS: &[[&str; 2]] = &[
    ["1", "2"], ["0", "1"], ["a", "b"], ["u", "v"], ["i", "j"], ["l", "r"], ["f", "t"],
    ["hv", "lv"],
];

/// With one of these, a pair of names speaks of the ends, and never of an interval.
pub const SIDES: &[&str] = &[
    "l", "r", "a", "b", "x", "y", "left", "right", "source", "target", "src", "dst",
];

/// With one of these, a date is a person's and not an edge's.
pub const BIRTHS: &[&str] = &["dob", "birth", "birthdate", "birthday", "born"];

/// With these a name says no more than its marker does.
pub const FILLERS: &[&str] = &["", "id", "node", "vertex", "nodeid", "vertexid"];

/// The names that programs give to columns which had none.
pub const PLACEHOLDERS: &[&str] = &[
    "", "v", "x", "c", "f", "col", "column", "field", "var", "unnamed",
];

/// What a file may say about an end besides its name.
pub const ATTRIBUTES: &[&str] = &[
    "type", "kind", "class", "category", "dataset", "table", "layer", "lat", "latitude", "lon",
    "lng", "long", "longitude", "x", "y", "z", "port", "pos", "position", "offset", "age", "sex",
    "gender", "status", "score", "goals", "weight", "degree", "size", "count", "bytes", "rank",
    "strand", "color", "colour",
];

/// Within each of these, ids may start again from 1.
pub const KINDS: &[&str] = &["type", "kind", "dataset", "table"];

/// A pair of names with one of these holds ids from two tables.
pub const TABLES: &[&str] = &["table", "dataset", "d", "db", "ds"];

/// Whole names of columns that are neither an end nor a time.
pub const OTHERS: &[&str] = &[
    "", "id", "index", "idx", "row", "rowid", "no", "unnamed0", "edge", "edgeid", "w", "count",
    "amount", "cost", "length", "distance", "size", "bytes", "label", "type", "relation",
    "relationship", "rel", "predicate", "interaction", "edgetype",
];

/// Those of them that number the rows.
pub const INDEXES: &[&str] = OTHERS.split_at(10).0;

pub const WEIGHTS: &[&str] = &[
    "weight", "w", "value", "rating", "score", "sign", "vote", "trust", "sentiment", "polarity",
    "label",
];

/// With one of these, a column of yes and no says whether its row is an edge.
pub const QUESTIONS: &[&str] = &[
    "label", "match", "matched", "ismatch", "duplicate", "same", "status", "active", "enabled",
    "service", "valid", "exists", "edge", "link", "linked", "connected",
];

pub const ACTIONS: &[&str] = &["action", "op", "operation", "event", "change", "delta", "update"];

/// The likeliest come first.
pub const TIMES: &[&str] = &[
    "timestamp", "time", "datetime", "unixtime", "unixts", "ts", "epoch", "date", "t", "when",
    "created", "createdat", "sent", "day", "year",
];

/// These are times wherever they stand in a name.
pub const SURE_TIMES: &[&str] = TIMES.split_at(8).0;

/// These count as times only if the caller needs some.
pub const WEAK_TIMES: &[&str] = &[
    "timestep", "step", "tick", "frame", "round", "period", "snapshot", "iteration", "wave",
    "years", "quarter", "month", "months", "week", "weeks", "days", "hour", "hours", "minute",
    "minutes", "second", "seconds",
];

/// The words for the two bounds of an interval.
pub const STARTS: &[&str] = &[
    "start", "started", "begin", "began", "from", "since", "onset", "opened",
];
pub const FINISHES: &[&str] = &[
    "end", "ended", "to", "until", "till", "stop", "stopped", "finish", "finished", "terminus",
    "closed", "deleted", "removed", "expires", "expiry",
];

/// What may stand beside those, other than the names of times.
pub const BOUNDED: &[&str] = &["", "at", "on", "dt", "valid", "effective", "active"];

/// With one of these, a later time is no end.
pub const UPDATES: &[&str] = &["updated", "modified", "edited"];

/// With one of these, a time is a length or a part of a cycle, and no moment.
pub const NO_MOMENTS: &[&str] = &[
    "duration", "min", "max", "avg", "average", "mean", "median", "total", "travel", "transfer",
    "transit", "trip", "drive", "walk", "air", "flight", "flow", "wait", "waiting", "delay", "lag",
    "lead", "response", "service", "processing", "spent", "taken", "per", "of", "zone", "type",
    "count",
];

/// Names of ends that may all be the same people.
pub const PEOPLE: &[&str] = &[
    "user", "person", "people", "member", "customer", "client", "author", "actor", "actress",
    "director", "friend", "employee", "manager", "boss", "supervisor", "player", "student",
    "teacher", "advisor", "mentor", "reviewer", "reader", "editor", "buyer", "seller", "patient",
    "doctor", "character", "hero", "account", "owner", "developer", "who", "whom",
];

/// Names of ends that each have ids of their own.
pub const THINGS: &[&str] = &[
    "item", "movie", "film", "product", "book", "song", "track", "artist", "album", "video", "game",
    "page", "paper", "article", "post", "group", "tag", "topic", "business", "venue", "course",
    "repo", "project", "company", "firm", "order", "recipe", "ingredient", "gene", "protein",
    "drug", "disease", "document", "word", "comic",
];

/// With one of these, a name speaks of another vertex of the same kind.
pub const RELATIVES: &[&str] = &[
    "parent", "child", "next", "prev", "previous", "reply", "ref", "reference", "citation", "other",
    "neighbor", "neighbour", "related", "similar", "linked", "link", "duplicate", "match",
    "matched", "partner", "peer", "contact", "dependency", "node", "vertex", "source", "target",
    "from", "to",
];

/// Values that stand between two ends. The first two are Cytoscape's.
pub const RELATIONS: &[&str] = &[
    "pp", "pd", "to", "knows", "likes", "follows", "cites", "calls", "contains", "is_a",
    "interacts", "interacts-with", "interacts_with", "links_to", "depends_on",
];
