//! Gives each entry pairs of its own. An entry with `one_link` must also settle
//! on a link, which is found by trying each.

use cadsift_sdk::flat::AssemblyView;
use cadsift_sdk::query::MeanScore;
use cadsift_sdk::{Assignment, Evidence, Finding, Matcher, Plan, Verdict};

use crate::Joints;
use crate::entry::Entry;
use crate::pairs::{Links, Pairs};

/// Bounds the depth of the search for links.
pub(crate) const MOST_ENTRIES: usize = 64;

/// A prepared list of `[[joints]]` entries.
pub struct Entries {
    pub(crate) entries: Vec<Entry>,
    pub(crate) settings: Joints,
}

/// A pair that an entry accepts.
struct Offer {
    entry: usize,
    pair: usize,
    score: f64,
}

/// Working memory for judging.
#[derive(Default)]
pub struct Scratch {
    finder: Pairs,
    /// The links of each pair that any entry accepts.
    pairs: Vec<Links>,
    offers: Vec<Offer>,
    /// Every link that holds such a pair.
    links: Vec<u32>,
    /// The link that each entry so far has settled on, if it must.
    chosen: Vec<Option<u32>>,
    lists: Assignment,
    tries: u64,
}

impl Entries {
    fn collect_offers(&self, assembly: AssemblyView<'_>, work: &mut Scratch) {
        let Scratch { finder, pairs, offers, links, .. } = work;
        pairs.clear();
        offers.clear();
        finder.visit(assembly, |found| {
            let (before, pair) = (offers.len(), pairs.len());
            for (entry, wanted) in self.entries.iter().enumerate() {
                let score = wanted.score(&found, self.settings.tolerance_deg);
                offers.extend(score.map(|score| Offer { entry, pair, score }));
            }
            if offers.len() > before {
                pairs.push(found.links);
            }
        });
        links.clear();
        links.extend(pairs.iter().flatten().flatten());
        links.sort_unstable();
        links.dedup();
    }

    fn counts_hold(&self, work: &Scratch) -> bool {
        self.entries.iter().enumerate().all(|(index, entry)| {
            let offered = work.offers.iter().filter(|o| o.entry == index);
            let (least, most) = entry.count();
            (least..=most).contains(&(offered.count() as u32))
        })
    }

    /// Whether the entries can have their pairs, with the links chosen so far.
    fn solve(&self, work: &mut Scratch) -> bool {
        let lists = &mut work.lists;
        lists.clear();
        work.pairs.iter().for_each(|_| _ = lists.add_item(1));
        self.entries.iter().for_each(|e| _ = lists.add_entry(e.count().0));
        for offer in &work.offers {
            let chosen = work.chosen.get(offer.entry).copied().flatten();
            // A pair on a link that is not known may be on the chosen one.
            let on_link = (work.pairs[offer.pair].zip(chosen))
                .is_none_or(|(links, chosen)| links.contains(&chosen));
            if on_link {
                lists.allow(offer.entry, offer.pair, offer.score);
            }
        }
        lists.solve()
    }

    /// Chooses links for the entries that have none yet; `None` if the budget
    /// ran out. The last problem solved is the answer.
    fn settle(&self, work: &mut Scratch) -> Option<bool> {
        work.tries += 1;
        (work.tries <= self.settings.budget).then_some(())?;
        if !self.solve(work) {
            return Some(false);
        }
        let open = (work.chosen.len()..self.entries.len())
            .find(|&entry| self.entries[entry].one_link);
        let Some(entry) = open.filter(|_| !work.links.is_empty()) else {
            return Some(true);
        };
        for link in 0..work.links.len() {
            work.chosen.resize(entry, None);
            work.chosen.push(Some(work.links[link]));
            if self.settle(work)? {
                return Some(true);
            }
        }
        Some(false)
    }
}

impl Matcher for Entries {
    type Scratch = Scratch;

    fn plan(&self) -> Plan {
        let mut plan = Plan::new(1.0 + self.entries.len() as f64, 0.7);
        plan.keys.extend(self.entries.iter().filter_map(Entry::key));
        plan
    }

    fn judge(
        &self,
        assembly: AssemblyView<'_>,
        work: &mut Scratch,
    ) -> Verdict {
        self.collect_offers(assembly, work);
        if !self.counts_hold(work) {
            return Verdict::No;
        }
        work.tries = 0;
        work.chosen.clear();
        let Some(matches) = self.settle(work) else {
            return Verdict::Undecided;
        };
        let mut mean = MeanScore::default();
        for entry in 0..self.entries.len() {
            mean.add(Some(work.lists.score_of(entry)));
        }
        matches.then(|| mean.get()).into()
    }

    fn evidence(&self, assembly: AssemblyView<'_>) -> Evidence {
        let mut work = Scratch::default();
        self.judge(assembly, &mut work);
        let findings =
            self.entries.iter().enumerate().map(|(index, entry)| {
                let chosen = work.chosen.get(index).copied().flatten();
                let taken: Vec<_> = (work.lists.taken_by(index))
                    .map(|taken| work.pairs[taken.item])
                    .map(|links| links.map(|links| chosen.unwrap_or(links[0])))
                    .collect();
                describe(assembly, entry, &taken)
            });
        Evidence::new(findings.collect())
    }
}

/// `taken` holds the link of each pair that the entry took.
fn describe(
    assembly: AssemblyView<'_>,
    entry: &Entry,
    taken: &[Option<u32>],
) -> Finding {
    let mut links: Vec<u32> = taken.iter().flatten().copied().collect();
    links.sort_unstable();
    links.dedup();
    let mut found = match taken.len() {
        1 => "1 pair".to_owned(),
        count => format!("{count} pairs"),
    };
    match links[..] {
        _ if entry.one_link && taken.contains(&None) => {
            found += " (the file does not name the link)";
        }
        [] => {}
        [link] => {
            found +=
                &format!(" on {}", assembly.occurrence(link).part().name())
        }
        _ => found += &format!(" on {} links", links.len()),
    }
    let on_links =
        assembly.occurrences().filter(|o| links.contains(&o.link()));
    Finding::new(entry.describe(), found).on(on_links.map(|o| o.index()))
}
