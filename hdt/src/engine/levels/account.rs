//! Whether a search may look at one more edge without promoting it.

/// A search is long from this many probes on.
const LONG_SEARCH: u64 = 1 << 12;

/// How many long searches that failed are remembered.
const FAILURES_KEPT: usize = 8;

/// Two trees count as the same if their sizes differ by at most one part in this many.
const SIZE_TOLERANCE: usize = 4096;

/// The tokens that updates have deposited and searches have not yet spent.
#[derive(Clone)]
pub struct Account {
    /// The tokens that each update deposits.
    credit: u32,
    balance: u64,
    /// The sizes of the trees in which long searches failed, the latest first. Unused ones are 0.
    failures: [usize; FAILURES_KEPT],
    pub probes: u64,
    pub promotions: u64,
}

/// One search's view of the account.
pub struct Search {
    tree_size: usize,
    /// The count of all probes at which this search becomes long.
    long_at: u64,
}

impl Account {
    pub fn new(credit: u32) -> Self {
        Self {
            credit,
            balance: 0,
            failures: [0; FAILURES_KEPT],
            probes: 0,
            promotions: 0,
        }
    }

    /// Savings are capped at one token per edge. Searches that keep failing then turn to promotion
    /// soon, which cures them, and no long quiet spell buys a long slow one.
    #[inline]
    pub fn deposit(&mut self, edge_count: usize) {
        self.balance = (self.balance + u64::from(self.credit)).min(edge_count as u64);
    }

    pub fn forfeit_savings(&mut self) {
        self.balance = 0;
    }

    #[inline]
    pub fn begin_search(&self, tree_size: usize) -> Search {
        Search {
            tree_size,
            long_at: self.probes + LONG_SEARCH,
        }
    }

    /// Refuses if the tokens have run out, or if the search has become long and seems to repeat
    /// one that failed. The caller then promotes, so a wrong guess costs time but is never unsafe.
    #[inline]
    pub fn pay_for_probe(&mut self, search: &Search) -> bool {
        if self.balance == 0
            || self.probes == search.long_at && self.failed_before(search.tree_size)
        {
            return false;
        }

        self.balance -= 1;
        self.probes += 1;
        true
    }

    fn failed_before(&self, tree_size: usize) -> bool {
        self.failures
            .iter()
            .any(|size| size.abs_diff(tree_size) <= tree_size / SIZE_TOLERANCE)
    }

    /// Notes that a search looked at every edge of its tree in vain.
    #[inline]
    pub fn record_failure(&mut self, search: &Search) {
        if self.probes > search.long_at {
            self.failures.rotate_right(1);
            self.failures[0] = search.tree_size;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Makes a search that finds nothing among so many edges. Returns the probes that it was allowed.
    fn fail(account: &mut Account, tree_size: usize, edges: usize) -> usize {
        account.deposit(usize::MAX);
        let search = account.begin_search(tree_size);

        let probes = (0..edges)
            .take_while(|_| account.pay_for_probe(&search))
            .count();
        if probes == edges {
            account.record_failure(&search);
        }
        probes
    }

    #[test]
    fn only_a_long_search_in_a_tree_of_the_same_size_is_cut_short() {
        let mut account = Account::new(u32::MAX);
        assert_eq!(fail(&mut account, 50_000, 100), 100);
        assert_eq!(fail(&mut account, 50_000, 4096), 4096);
        assert_eq!(fail(&mut account, 50_000, 9000), 9000);
        assert_eq!(fail(&mut account, 50_100, 9000), 9000);

        assert_eq!(fail(&mut account, 50_000, 100), 100);
        assert_eq!(fail(&mut account, 50_010, 9000), 4096);
    }
}
