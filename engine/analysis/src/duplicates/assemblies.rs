//! Groups assemblies that are made of nearly the same parts.
//!
//! A count of common parts only finds the candidates, since it takes every part
//! for equal evidence. The ten pieces of a bought motor would outvote the frame
//! around them, and a robot's `link_1.stl` would stand for any other's. So the
//! two must also keep as much of their surface, and parts that have no shape must
//! lie in the same places.

use std::collections::HashMap;

use cadsift_difference::{Difference, unit_scale};
use cadsift_sdk::flat::AssemblyView;

use super::parts::Classes;
use super::{EQUAL, Group, Member, finished};

/// From here up, two parts are the same part.
const SAME_PART: f64 = 0.93;

/// Two poses of one machine may differ in size by this factor.
const MOST_GROWTH: f32 = 1.5;

/// A member is compared with at most so many earlier ones, besides the first.
const MOST_RIVALS: usize = 16;

/// The third M6 nut: a class of parts, and which copy. A bag of parts is a set of
/// these.
type Token = (usize, u32);

/// The groups of assemblies that have at least this share of their parts in
/// common: twice the common parts over the parts of both, and likewise by area.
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
    let mut views: Vec<Vec<AssemblyView<'a>>> = Vec::new();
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
            (share >= least).then_some(())?;
            let member = relate(library[first], library[index], share)?;
            (member.likeness >= least).then_some((group, member))
        });
        match related.max_by(|a, b| a.1.likeness.total_cmp(&b.1.likeness)) {
            Some((group, mut member)) => {
                let (members, views) =
                    (&mut groups[group].members, &mut views[group]);
                member.copy_of =
                    copy_among((members, views), (&member, library[index]))
                        .unwrap_or(members.len());
                members.push(member);
                views.push(library[index]);
            }
            None => {
                rarest.iter().for_each(|&t| {
                    by_token.entry(t).or_default().push(groups.len())
                });
                let assembly = library[index];
                groups.push(Group {
                    members: vec![Member::first(assembly.name(), assembly)],
                });
                firsts.push(index);
                views.push(vec![assembly]);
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

/// Equal assemblies have the same parts in the same places. `share` is that of
/// the parts which they have in common.
fn relate<'a>(
    first: AssemblyView<'_>,
    other: AssemblyView<'a>,
    share: f64,
) -> Option<Member<'a>> {
    let mut member = Member::first(other.name(), other);
    if let (Some(a), Some(b)) = (first.shape(), other.shape()) {
        member.scale = unit_scale(&a, &b);
        let growth = a.radius_mm * member.scale / b.radius_mm;
        (growth.max(1.0 / growth) <= MOST_GROWTH).then_some(())?;
        member.mirrored =
            a.mirrors(&b) && a.likeness(&b, Some(member.scale)) >= EQUAL;
    }
    let difference = Difference::at_scale(first, other, member.scale);
    member.mirrored |= difference.is_mirror_image;
    member.equal = difference.is_empty() || difference.is_mirror_image;
    if !member.equal {
        member.likeness = share.min(difference.kept);
        member.difference = difference.summary();
    }
    Some(member)
}

/// The place of the earliest member that a new one is a copy of. Copies differ
/// from the group's first in the same way, so few need to be compared.
fn copy_among(
    (members, assemblies): (&[Member<'_>], &[AssemblyView<'_>]),
    (new, assembly): (&Member<'_>, AssemblyView<'_>),
) -> Option<usize> {
    let relation = new.relation();
    let originals = (0..members.len()).filter(|&n| members[n].copy_of == n);
    let mut alike = originals
        .filter(|&n| members[n].relation() == relation)
        .take(MOST_RIVALS);
    alike.find(|&n| {
        n == 0 || Difference::at_scale(assemblies[n], assembly, 1.0).is_empty()
    })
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
