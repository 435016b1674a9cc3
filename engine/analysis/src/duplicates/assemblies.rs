//! Groups assemblies that are made of nearly the same parts.

use std::collections::HashMap;

use cadsift_sdk::flat::AssemblyView;

use super::parts::Classes;
use super::{EQUAL, Group, Member, finished, unit_scale};

/// From here up, two parts are the same part.
const SAME_PART: f64 = 0.93;

/// Two poses of one machine may differ in size by this factor.
const MOST_GROWTH: f32 = 1.5;

/// The third M6 nut: a class of parts, and which copy. A bag of parts is a set of
/// these.
type Token = (usize, u32);

/// The groups of assemblies that have at least this share of their parts in
/// common: twice the common parts over the parts of both.
pub fn assemblies<'a>(
    library: &[AssemblyView<'a>],
    least: f64,
) -> Vec<Group<'a>> {
    let mut bags = bags_of(library);
    let mut uses: HashMap<Token, u32> = HashMap::new();
    bags.iter()
        .flatten()
        .for_each(|&token| *uses.entry(token).or_default() += 1);
    bags.iter_mut()
        .for_each(|bag| bag.sort_by_cached_key(|token| (uses[token], *token)));

    let mut groups: Vec<Group<'a>> = Vec::new();
    let mut firsts: Vec<usize> = Vec::new();
    let mut by_token: HashMap<Token, Vec<usize>> = HashMap::new();
    for (index, bag) in
        bags.iter().enumerate().filter(|(_, bag)| !bag.is_empty())
    {
        let rarest = rarest(bag, least);
        let mut near: Vec<_> =
            rarest.iter().filter_map(|t| by_token.get(t)).flatten().collect();
        near.sort_unstable();
        near.dedup();
        let related = near.into_iter().filter_map(|&group| {
            let first = firsts[group];
            let share = share_in_common(&bags[first], bag);
            Some((
                group,
                relate(library[first], library[index], share)
                    .filter(|_| share >= least)?,
            ))
        });
        match related.max_by(|a, b| a.1.likeness.total_cmp(&b.1.likeness)) {
            Some((group, member)) => groups[group].members.push(member),
            None => {
                rarest.iter().for_each(|&t| {
                    by_token.entry(t).or_default().push(groups.len())
                });
                let assembly = library[index];
                groups.push(Group {
                    members: vec![Member::first(assembly.name(), assembly)],
                });
                firsts.push(index);
            }
        }
    }
    finished(groups)
}

fn bags_of(library: &[AssemblyView<'_>]) -> Vec<Vec<Token>> {
    let mut classes = Classes::new(SAME_PART);
    let bags = library.iter().map(|assembly| {
        let mut copies: HashMap<usize, u32> = HashMap::new();
        for part in assembly.parts() {
            if let Some(class) = classes.of_part(part) {
                *copies.entry(class).or_default() += part.quantity();
            }
        }
        copies
            .into_iter()
            .flat_map(|(class, n)| (0..n).map(move |copy| (class, copy)))
            .collect()
    });
    bags.collect()
}

/// So many of a bag's rarest tokens that any bag like enough shares one of them
/// among its own rarest.
fn rarest(bag: &[Token], least: f64) -> &[Token] {
    let fewest_common =
        (bag.len() as f64 * least / (2.0 - least) - 1e-9).ceil() as usize;
    &bag[..bag.len() + 1 - fewest_common.clamp(1, bag.len())]
}

fn share_in_common(a: &[Token], b: &[Token]) -> f64 {
    let a_set: std::collections::HashSet<_> = a.iter().collect();
    2.0 * b.iter().filter(|token| a_set.contains(token)).count() as f64
        / (a.len() + b.len()) as f64
}

/// Equal assemblies have the same parts in the same places.
fn relate<'a>(
    first: AssemblyView<'_>,
    other: AssemblyView<'a>,
    share: f64,
) -> Option<Member<'a>> {
    let mut member = Member::first(other.name(), other);
    member.likeness = share;
    member.equal = share == 1.0;
    match (first.shape(), other.shape()) {
        (Some(a), Some(b)) => {
            member.scale = unit_scale(&a, &b);
            let growth = a.radius_mm * member.scale / b.radius_mm;
            (growth.max(1.0 / growth) <= MOST_GROWTH).then_some(())?;
            let is_same_whole = a.likeness(&b, Some(member.scale)) >= EQUAL;
            member.equal &= is_same_whole;
            member.mirrored = is_same_whole && a.mirrors(&b);
        }
        _ => member.equal &= first.mates().len() == other.mates().len(),
    }
    Some(member)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bags_that_are_like_enough_share_a_rare_token() {
        let mut random = fastrand::Rng::with_seed(5);
        let mut alike = 0;
        for _ in 0..5000 {
            let [a, b] = [0; 2].map(|_| -> Vec<Token> {
                (0..12)
                    .filter(|_| random.u8(..5) > 0)
                    .map(|class| (class, 0))
                    .collect()
            });
            if share_in_common(&a, &b) >= 0.8 {
                assert!(
                    rarest(&a, 0.8)
                        .iter()
                        .any(|token| rarest(&b, 0.8).contains(token))
                );
                alike += 1;
            }
        }
        assert!(alike > 1000);
    }
}
