//! The principal axes of a symmetric matrix, by Jacobi rotations.

use glam::{DMat3, DVec3};

/// Each sweep doubles the correct digits, so a few reach full precision.
const SWEEPS: usize = 8;

/// The eigenvalues of a symmetric matrix, largest first, and their unit
/// eigenvectors.
pub fn principal_axes(mut matrix: DMat3) -> ([f64; 3], [DVec3; 3]) {
    let mut axes = DMat3::IDENTITY;
    for _ in 0..SWEEPS {
        for (p, q) in [(0, 1), (0, 2), (1, 2)] {
            let (off, gap) =
                (matrix.col(p)[q], matrix.col(p)[p] - matrix.col(q)[q]);
            if off.abs() <= f64::EPSILON * gap.abs() {
                continue;
            }
            let (sin, cos) = (0.5 * (2.0 * off / gap).atan()).sin_cos();
            let mut turn = DMat3::IDENTITY;
            (turn.col_mut(p)[p], turn.col_mut(p)[q]) = (cos, sin);
            (turn.col_mut(q)[p], turn.col_mut(q)[q]) = (-sin, cos);
            matrix = turn.transpose() * matrix * turn;
            axes *= turn;
        }
    }
    let mut order = [0, 1, 2];
    order.sort_by(|&a, &b| matrix.col(b)[b].total_cmp(&matrix.col(a)[a]));
    (order.map(|n| matrix.col(n)[n]), order.map(|n| axes.col(n)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn undoes_a_rotation() {
        let turn =
            DMat3::from_axis_angle(DVec3::new(1.0, 2.0, 2.0) / 3.0, 0.7);
        let diagonal = DMat3::from_diagonal(DVec3::new(2.0, 9.0, 0.0));
        let (values, axes) =
            principal_axes(turn * diagonal * turn.transpose());
        assert!(
            DVec3::from(values).abs_diff_eq(DVec3::new(9.0, 2.0, 0.0), 1e-12)
        );
        assert!(axes[0].cross(turn.y_axis).length() < 1e-12);
    }
}
