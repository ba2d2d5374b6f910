//! A column's name, and what it says by itself.

use super::vocabulary::{
    ACTIONS, ATTRIBUTES, BOUNDED, OTHERS, PEOPLE, SOURCES, SURE_TIMES, TARGETS, THINGS, TIMES,
    WEAK_TIMES, WEIGHTS,
};

#[derive(Default)]
pub struct Heading {
    /// In lower case. `FromNodeId` and `from_node_id` both give from, node and id.
    pub words: Vec<String>,
    /// The words with nothing between them.
    pub joined: String,
}

impl Heading {
    pub fn new(name: &str) -> Self {
        /// Nothing longer is a name, and this bounds the cost of comparing them.
        const LONGEST: usize = 80;

        let mut spaced = String::new();
        let mut previous = ' ';
        for c in name.chars().take(LONGEST) {
            let starts_word = (c.is_uppercase() && previous.is_lowercase())
                || c.is_numeric() != previous.is_numeric();
            if starts_word {
                spaced.push(' ');
            }

            spaced.push(if c.is_alphanumeric() { c } else { ' ' });
            previous = c;
        }

        let words: Vec<_> = spaced
            .to_lowercase()
            .split_whitespace()
            .map(str::to_owned)
            .collect();
        Self {
            joined: words.concat(),
            words,
        }
    }

    pub fn all_of(names: &[&str]) -> Vec<Self> {
        names.iter().map(|name| Self::new(name)).collect()
    }

    pub fn is(&self, names: &[&str]) -> bool {
        names.contains(&self.joined.as_str())
    }

    pub fn mentions(&self, words: &[&str]) -> bool {
        self.words.iter().any(|word| words.contains(&word.as_str()))
    }

    /// The name without a last `id`.
    pub fn stem(&self) -> &str {
        self.joined.strip_suffix("id").unwrap_or(&self.joined)
    }

    /// What is left of `shop_id` or `idShop`.
    pub fn owner_of_id(&self) -> Option<&str> {
        let after_id = || {
            self.joined
                .strip_prefix("id")
                .filter(|_| self.mentions(&["id"]))
        };
        self.joined
            .strip_suffix("id")
            .or_else(after_id)
            .filter(|owner| owner.len() > 1)
    }

    /// The place of the name in a list of synonyms. Whole names rank before single words of a name.
    pub fn rank_in(&self, synonyms: &[&str]) -> Option<usize> {
        let is_whole = |synonym: &&str| *synonym == self.joined || *synonym == self.stem();
        let is_part = |synonym: &&str| synonym.len() > 1 && self.mentions(&[synonym]);

        let partial = || Some(synonyms.len() + synonyms.iter().position(is_part)?);
        synonyms.iter().position(is_whole).or_else(partial)
    }

    /// Whether the name says that its column is neither an end nor a time.
    pub fn is_other(&self) -> bool {
        self.is(OTHERS) || self.is(WEIGHTS)
    }

    pub fn is_time(&self) -> bool {
        self.is(TIMES) || self.mentions(SURE_TIMES)
    }

    /// Whether the name is one of these words with nothing else but words of time, as `end_date`,
    /// `tstart` and `lease_end_time` are.
    pub fn is_bound(&self, words: &[&str]) -> bool {
        let is_glued = |word: &&str| {
            let rest = self
                .joined
                .strip_prefix(word)
                .or(self.joined.strip_suffix(word));
            rest.is_some_and(|rest| {
                [BOUNDED, TIMES, WEAK_TIMES]
                    .iter()
                    .any(|list| list.contains(&rest))
            })
        };
        words.iter().any(is_glued)
            || (self.mentions(words) && (self.is_time() || self.mentions(&["year"])))
    }

    /// The kind of vertex that the name speaks of, such as `user` for `UserIDs`.
    pub fn noun_in(&self, nouns: &[&'static str]) -> Option<&'static str> {
        let is_meant = |word: &str, noun: &str| {
            word.strip_prefix(noun)
                .is_some_and(|rest| matches!(rest, "" | "s" | "id" | "name"))
        };
        let is_mentioned = |noun: &&str| self.words.iter().any(|word| is_meant(word, noun));
        nouns.iter().copied().find(is_mentioned)
    }

    /// Whether there are several names, and all are usual ones.
    pub fn are_familiar(headings: &[Self]) -> bool {
        let named = || headings.iter().filter(|heading| !heading.joined.is_empty());
        named().count() > 1 && named().all(Self::is_familiar)
    }

    /// Whether this is a usual name for a column, and so an unlikely one for a vertex.
    fn is_familiar(&self) -> bool {
        let lists = [
            SOURCES, TARGETS, TIMES, OTHERS, WEIGHTS, ACTIONS, ATTRIBUTES, PEOPLE, THINGS,
        ];
        let is_listed =
            |word: &str| word == "name" || lists.iter().any(|list| list.contains(&word));

        let has_familiar_words = self.words.iter().all(|word| is_listed(word));
        let is_id = self.words.len() > 1 && self.words.last().is_some_and(|word| word == "id");
        self.joined.len() > 1 && (is_listed(self.stem()) || has_familiar_words || is_id)
    }
}
