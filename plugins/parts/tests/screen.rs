//! The table of parts against the matcher: the test kit panics where the two
//! differ in a verdict, or in the last digit of a score.

use cadsift_parts::Parts;
use cadsift_sdk::query::Value;
use cadsift_sdk::signature::{Category, Measures, Part};
use cadsift_sdk::{Criterion, testing};
use fastrand::Rng;

const WORDS: [&str; 6] = ["pin", "Pinion", "split pin", "BOLT", "Büchse", "b"];

fn word(random: &mut Rng) -> &'static str {
    WORDS[random.usize(..WORDS.len())]
}

fn part(random: &mut Rng) -> Part {
    let mut part = Part::new(word(random));
    [part.number, part.material, part.owner, part.nominal_size, part.kind] =
        [(); 5].map(|()| (random.u8(..4) > 0).then(|| word(random).into()));
    [part.fastener, part.sheet_metal, part.rotational, part.thin] =
        [(); 4].map(|()| Some(random.bool()));
    part.category = random.choice([Category::Custom, Category::Standard]);
    let mut number = || 1.0 + 9.0 * random.f64();
    let mut measures = Measures::default();
    measures.size_mm = [(); 3].map(|()| number());
    (measures.volume_mm3, measures.area_mm2) = (number(), number());
    part.mass_kg = Some(number()).filter(|&mass| mass > 2.0);
    part.measures = Some(measures).filter(|_| number() > 2.0);
    part
}

fn condition(random: &mut Rng) -> String {
    let mut pick = |words: &str| {
        random.choice(Vec::from_iter(words.split(' '))).unwrap().to_owned()
    };
    let texts = "name keyword number material owner nominal_size type";
    match &*pick("text text number number switch category") {
        "text" => pick(texts) + &pick("= = == ~") + &pick("pin bolt b büchs"),
        "number" => {
            pick("length width height mass volume area")
                + &pick("~4 >=5 <7 =3..6")
        }
        "switch" => {
            pick("fastener sheet_metal rotational thin")
                + &pick("=true =false")
        }
        _ => pick("category=custom category=standard"),
    }
}

fn entry(random: &mut Rng) -> String {
    let mut conditions: Vec<_> =
        (0..random.u8(..4)).map(|_| condition(random)).collect();
    conditions.sort();
    conditions.dedup_by_key(|condition| condition[..3].to_owned());
    let counts = [">=1", ">=1", ">=3", "=2", "=0", "<=2", "~3"];
    conditions.push(format!("count{}", random.choice(counts).unwrap()));
    conditions.join(", ")
}

#[test]
fn screening_agrees_with_judging() {
    let (mut matches, mut rejections, mut left_over) = (0, 0, 0);
    for seed in 0..1000 {
        let random = &mut Rng::with_seed(seed);
        let stock: Vec<_> = (0..12).map(|_| part(random)).collect();
        let mut assembly = |size| {
            let parts = (0..size).map(|_| stock[random.usize(..12)].clone());
            testing::assembly(parts)
        };
        let library = [0, 1, 2, 3, 5, 8, 13, 21].map(&mut assembly);
        let mut table = Value::Null;
        for _ in 0..random.u8(1..4) {
            Parts.add_line(&mut table, &entry(random)).unwrap();
        }
        for judged in testing::judge_all(&Parts, &table, &library).unwrap() {
            match (judged.is_screened, judged.matches()) {
                (true, true) => matches += 1,
                (true, false) => rejections += 1,
                (false, _) => left_over += 1,
            }
        }
    }
    let counts = [matches, rejections, left_over];
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}
