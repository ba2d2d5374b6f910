/// The tokens that updates have deposited and searches have not yet spent.
#[derive(Clone)]
pub struct Account {
    /// The tokens that each update deposits.
    credit: u32,
    balance: u64,
    pub probes: u64,
    pub promotions: u64,
}

impl Account {
    pub fn new(credit: u32) -> Self {
        Self { credit, balance: 0, probes: 0, promotions: 0 }
    }

    /// Savings are capped at two looks at each end of each edge. A search that keeps failing then
    /// turns to promotion soon, which cures it, and no long quiet spell buys a long slow one.
    #[inline]
    pub fn deposit(&mut self, edge_count: usize) {
        self.balance = (self.balance + u64::from(self.credit)).min(4 * edge_count as u64);
    }

    #[inline]
    pub fn pay_for_probe(&mut self) -> bool {
        let affordable = self.balance > 0;
        self.balance -= u64::from(affordable);
        self.probes += u64::from(affordable);
        affordable
    }
}
