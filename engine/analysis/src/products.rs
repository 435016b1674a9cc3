//! Products of a point's coordinates, each distinct one once, to sum moments
//! from: 10 of the third order's 27, and 15 of the fourth's 81.

use glam::DVec3;

/// The place of a product of coordinates among those of its order, which are
/// sorted as `xx, xy, xz, yy, yz, zz`. The digits of `index` in base 3 are its
/// axes.
pub(crate) fn place(index: usize) -> usize {
    let axes = [1, 3, 9, 27].map(|unit| index / unit % 3);
    let not_x = axes.iter().filter(|&&axis| axis > 0).count();
    not_x * (not_x + 1) / 2 + axes.iter().filter(|&&axis| axis == 2).count()
}

/// From the products of one order to those of the next: all times x, those
/// without x times y, and the last times z.
#[inline(always)]
pub(crate) fn raised<const N: usize, const M: usize>(
    lower: [f64; N],
    by: DVec3,
) -> [f64; M] {
    let mut higher = [lower[N - 1] * by.z; M];
    for n in 0..M - 1 {
        higher[n] =
            if n < N { lower[n] * by.x } else { lower[n + N + 1 - M] * by.y };
    }
    higher
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_product_is_at_its_place() {
        let point = DVec3::new(2.0, 3.0, 5.0);
        let second: [f64; 6] = raised(point.to_array(), point);
        let third: [f64; 10] = raised(second, point);
        let fourth: [f64; 15] = raised(third, point);
        for (order, products) in (2..).zip([&second[..], &third, &fourth]) {
            for index in 0..3_usize.pow(order) {
                let axes =
                    (0..order).map(|n| point[index / 3_usize.pow(n) % 3]);
                assert_eq!(products[place(index)], axes.product::<f64>());
            }
        }
    }
}
