//! Designations in names: standards, bearing codes and thread sizes.

use std::sync::LazyLock;

use regex_lite::Regex;

use crate::types::catalogue::is_bearing_code;
use crate::types::kind::Kind::{self, *};

/// For each type, its ISO, DIN, GB/T and ASME numbers.
const STANDARDS: [(Kind, [&str; 4]); 9] = [
    (
        Bolt,
        [
            "1207 1479 1481 1580 2009 2010 4014 4015 4016 4017 4018 4026 4027 4028 \
         4029 4762 4766 7045 7046 7047 7048 7049 7050 7379 7380 8676 8765 10642 \
         14579 14580 14581 14583",
            "84 85 444 551 571 580 603 912 913 914 915 916 931 933 960 961 963 964 \
         965 966 967 6912 6921 7380 7500 7981 7982 7984 7985 7991",
            "65 67 68 70 77 78 79 80 818 819 5780 5781 5782 5783 5789",
            "18.2.1 18.3 18.5 18.6.3",
        ],
    ),
    (
        Nut,
        [
            "4032 4033 4034 4035 4036 4161 7040 7042 8673 10511",
            "315 439 557 562 917 928 929 934 935 936 980 982 985 1587 6330 6334 6923",
            "41 889 923 6170 6172 6177",
            "18.2.2 18.16.6",
        ],
    ),
    (
        Washer,
        [
            "7089 7090 7091 7092 7093 7094",
            "125 126 127 128 137 433 436 440 988 6796 6797 6798 6916 7349 7980 9021",
            "93 95 96 97 848 859",
            "18.21.1 18.22.1",
        ],
    ),
    (
        Bearing,
        [
            "",
            "616 617 618 625 628 630 635 711 720 5412",
            "276 292 297 301",
            "",
        ],
    ),
    (Spring, ["10243", "2093 2095 2096 2097 2098", "1972 2089", ""]),
    (Circlip, ["", "471 472 983 984 6799 7993", "893 894 896", "18.27"]),
    (
        Rivet,
        [
            "1051 15977 15979 15983",
            "124 302 660 661 662 674 7337",
            "867 869 12618",
            "18.1.1",
        ],
    ),
    (
        Pin,
        [
            "1234 2338 2339 2340 2341 8733 8734 8735 8740 8748 8750 8752 13337",
            "1 7 94 1443 1444 1481 6325 7343 7979",
            "91 117 119 120 879 882",
            "18.8.1 18.8.2",
        ],
    ),
    (Key, ["773 3912", "6885 6887 6888", "1096 1099", "17.1"]),
];

fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("the built-in patterns are tested")
}

/// The type that a standard named in this folded text describes.
pub(super) fn standard(text: &str) -> Option<Kind> {
    static NUMBERED: LazyLock<Regex> = LazyLock::new(|| {
        pattern(
            r"(?:^|[^a-z])(?:iso[ _-]*(\d+)|din[ _-]*(\d+)|gb[ _/-]*t?[ _-]*(\d+)|(?:asme|ansi)[ _-]*b(\d+(?:\.\d+)*))",
        )
    });
    let bodies = ["iso", "din", "gb", "asme", "ansi"];
    if !bodies.iter().any(|body| text.contains(body)) {
        return None;
    }
    NUMBERED.captures_iter(text).find_map(|groups| {
        let (body, number) =
            (0..4).find_map(|n| Some((n, groups.get(n + 1)?)))?;
        let lists = |list: &str| list.split(' ').any(|n| n == number.as_str());
        STANDARDS.iter().find(|(_, numbers)| lists(numbers[body])).map(|s| s.0)
    })
}

/// A bearing's code, and whether its letters mark it as one: `608` could be
/// anything, `608ZZ` and `LM8UU` could not.
pub(super) fn bearing(words: &[String]) -> Option<(String, bool)> {
    let word = |place: usize| words.get(place).map_or("", String::as_str);
    (0..words.len()).find_map(|place| {
        let (before, number) = (word(place.wrapping_sub(1)), word(place));
        if !is_number(number) {
            return None;
        }
        let seal = word(place + 1 + usize::from(word(place + 1) == "2"));
        let is_sealed =
            ["zz", "z", "rs", "rsh", "rz", "ddu", "llu"].contains(&seal);
        let code = || format!("{before}{number}").to_uppercase();
        match before {
            "lm" | "lme" | "lmf" | "lmk" | "lmh" if seal.ends_with("uu") => {
                Some((
                    code()
                        + seal.trim_end_matches('u').to_uppercase().as_str(),
                    true,
                ))
            }
            "mr" | "mf" | "f" if is_sealed && number.len() < 5 => {
                Some((code(), true))
            }
            _ if is_bearing_code(number)
                || is_sealed && (3..=5).contains(&number.len()) =>
            {
                Some((number.to_owned(), is_sealed))
            }
            _ => None,
        }
    })
}

pub(super) fn is_number(word: &str) -> bool {
    word.starts_with(|letter: char| letter.is_ascii_digit())
}

/// A metric thread in this folded text: `M6`, or with a length, `M6x25`.
pub(super) fn thread(text: &str, with_length: bool) -> Option<String> {
    static THREAD: LazyLock<Regex> = LazyLock::new(|| {
        pattern(
            r"(?:^|[^a-z])m(1[._,][246]|2[._,][56]|[2-8]|[1-6]\d)(?:(?: ?[x×*-] ?[0-3]\.\d+)? ?[x×*] ?([1-9]\d*)(\.\d)?|\D|$)",
        )
    });
    let groups = THREAD.captures(text)?;
    let diameter = groups[1].replace(['_', ','], ".");
    // A number with a fraction is the pitch.
    let length =
        groups.get(2).filter(|_| with_length && groups.get(3).is_none());
    Some(match length {
        Some(length) => format!("M{diameter}x{}", length.as_str()),
        None => format!("M{diameter}"),
    })
}
