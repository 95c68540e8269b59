//! The Taylor series of a long polynomial on all the sectors of a ring, to any precision.
//!
//! The ring has the centre c, `count` sectors with the directions `w^m`, and the relative radius 1/R. On
//! sector m, put `z = c w^m (1 + t/R)` with `|t| <= 1`. Let the weights be `W_k = a_(first + k) c^k`, and let
//! `d = k - pivot`. The local function `G(t) = sum_k W_k w^(m k) (1 + t/R)^d` has the roots of f. Its
//! coefficient of `t^j` is the Fourier transform of the column `W_k C(d, j) / R^j`.

use super::digits::{
    self, BASE, DIGIT_BITS, Digits, LANES, ROUNDER, add, digit_at, digits_for, multiply_add, split,
};
use super::terms::Part;
use super::transform::Turns;
use crate::arith::ball::{exponent_above, power_of_two};
use crate::arith::fourier::frequency;
use crate::arith::isa::Isa;
use crate::arith::{Complex, Dyadic, Point, assign_shifted, magnitude, multiplication_cost, shift};
use crate::control::{Context, Result};
use rug::Integer;

/// The longest numbers, in digits. Their products are exact, and their sizes fit in doubles.
const MOST_DIGITS: usize = 28;
/// The largest divisor `(j + 1) R` for which [`advance`] is exact.
const MOST_DIVISOR: usize = 1 << 29;
/// The Taylor coefficients that are found at each point: the value, the slope and half the bend.
pub const ORDERS: usize = 3;
/// Nanoseconds to form a short weight, and to take one digit of one column to the next column.
const WEIGHT_COST: usize = 60;
const ADVANCE_COST: f64 = 0.6;
/// Nanoseconds to take one digit of [`LANES`] weights through a block of columns.
const CHUNK_COST: usize = 100;
/// Nanoseconds to clear one digit of a row in fresh memory.
const CLEARING_COST: usize = 8;
/// Nanoseconds to turn the digits of one lane into a point.
const POINT_COST: usize = 200;

/// One digit of a real number in each lane.
type Lane = [f64; LANES];

/// The sizes of the series of one ring, and the bounds on their errors. Everything is in units.
pub struct Shape {
    /// The number of weights, and the index of the pivot among them.
    terms: usize,
    pivot: usize,
    count: usize,
    /// R.
    reciprocal: usize,
    /// The columns that are transformed together. A real polynomial has two in each lane.
    width: usize,
    /// The digits of each such block.
    lens: Vec<usize>,
    /// Bounds the error of each order at `|t| <= 1`, from the weights alone.
    pub errors: [f64; ORDERS],
    /// Bounds the third derivative of G there, from the weights alone.
    pub third: f64,
    /// Bounds `|1 + t/R|^d`.
    pub growth: f64,
}

impl Shape {
    /// For weights of at most `2^top` units, and a remainder of at most `remainder` units. `None` if that
    /// takes too many digits or columns.
    ///
    /// Let D be the greatest `|d|`, and S the sum of the weights' bounds. Then `|C(d, j)| / R^j` is at most
    /// `b_j = C(D + j - 1, j) / R^j`, and the ratios `q_j = b_(j+1) / b_j` descend. With T columns, the value
    /// is off by the sum of:
    /// - the remainder. Once `q_T <= 1/4`, it is at most `2 S b_T`.
    /// - the errors of the columns. Each part of a weight is off by less than `e_0 = 3`, and [`advance`]
    ///   gives `e_(j+1) = q_j e_j + 0.51`. An entry is off by `1.42 e_j`, and there are `terms` of them.
    /// - the transform of each column, which is `count` products.
    /// - one product for each step of Horner's rule.
    ///
    /// In the next order, the error of a column or a step counts at most T times and there are as many steps
    /// again, and the remainder is at most 2T times as large. So each order has 2T times the error of the last.
    pub fn new(
        terms: usize,
        count: usize,
        reciprocal: usize,
        is_real: bool,
        top: i64,
        remainder: f64,
    ) -> Option<Shape> {
        let (pivot, width) = (terms / 2, if is_real { 2 * LANES } else { LANES });
        let (total, farthest) = (terms as f64 * power_of_two(top), pivot.max(1) as f64);
        let ratio = |j: usize| (farthest + j as f64) / ((j + 1) * reciprocal) as f64;
        let (mut sizes, mut size, mut entry_error, mut error) = (Vec::new(), 1.0, 3.0, 0.0);
        while sizes.is_empty()
            || sizes.len() % width != 0
            || ratio(sizes.len()) > 0.25
            || 2.0 * total * size > remainder
        {
            let j = sizes.len();
            if (j + 1) * reciprocal > MOST_DIVISOR || top > DIGIT_BITS * MOST_DIGITS as i64 {
                return None;
            }
            sizes.push(size);
            error += 1.42 * entry_error * terms as f64;
            (size, entry_error) = (size * ratio(j), entry_error * ratio(j) + 0.51);
        }
        let columns = sizes.len() as f64;
        let steps = columns * (columns / width as f64 + 1.0) / 2.0;
        let error_at =
            |len| error + 2.0 * total * size + (columns * count as f64 + steps) * Turns::product_error(len);
        // A sum of Horner's rule takes a column at most T^2 / 2 times, and a real one is doubled. The last
        // factor 2 keeps the highest digit below B/2, and the other covers the errors that the sum gathers.
        let len_from = |start: usize| {
            let later: f64 = sizes[start..].iter().sum();
            digits_for(exponent_above(4.0 * columns * columns * (total * later + error_at(MOST_DIGITS))))
        };
        let lens: Vec<usize> = (0..sizes.len()).step_by(width).map(len_from).collect();
        // The factor 1.01 covers the roundings in these bounds.
        let errors =
            [1.0, 2.0 * columns, 4.0 * columns * columns].map(|factor| 1.01 * factor * error_at(lens[0]));
        let growth = 1.01 * (sizes.iter().sum::<f64>() + 2.0 * size);
        // The third derivative of `(1 - t/R)^-D` at 1.
        let third = total * growth * ((farthest + 2.0) / (reciprocal - 1) as f64).powi(3);
        (lens[0] <= MOST_DIGITS).then_some(Shape {
            terms,
            pivot,
            count,
            reciprocal,
            width,
            lens,
            errors,
            third,
            growth,
        })
    }

    /// The digits of the longest numbers.
    pub fn digits(&self) -> usize {
        self.lens[0]
    }

    /// About the nanoseconds that the series take at this many points.
    pub fn cost(&self, points: usize) -> usize {
        let levels = self.count.min(2 * points).ilog2() as usize;
        let block = |(block, &len): (usize, &usize)| {
            let fold = (ADVANCE_COST * (2 * LANES * len * self.terms) as f64) as usize;
            let products = self.count * levels * 3 / 4 + points * ORDERS * (block + 1) * self.width / LANES;
            fold + products * digits::product_cost(len, len)
        };
        WEIGHT_COST * self.terms + self.lens.iter().enumerate().map(block).sum::<usize>()
    }

    /// The bytes that the series take at this many points.
    pub fn bytes(&self, points: usize) -> usize {
        self.digits() * (size_of::<Digits>() * (self.count + points * (ORDERS + 1) / LANES) + 16 * self.terms)
    }

    /// One part of the weights, from the coefficients from `first` on, in units of `2^unit`.
    ///
    /// The power of c is cut at most 2^24 times, and the coefficient once, each time by `2^(1 - bits)` of
    /// itself. That changes a weight by less than 0.01 units. The last cut adds one, and an oracle one.
    fn weights(
        &self,
        context: &Context,
        part: &Part,
        first: usize,
        centre: &Dyadic,
        unit: i64,
    ) -> Result<Vec<Lane>> {
        let (len, bits) = (self.digits(), DIGIT_BITS * self.digits() as i64 + 32);
        let mut weights = vec![[0.0; LANES]; self.terms.div_ceil(LANES) * len];
        let (mut power, mut exponent, mut product) = (Integer::from(1), 0, Integer::new());
        for (k, a) in part.values[first..first + self.terms].iter().enumerate() {
            context.spend(WEIGHT_COST + multiplication_cost(bits, bits))?;
            if *a != 0 {
                let dropped = (magnitude(a) - bits).max(0);
                assign_shifted(&mut product, a, -dropped);
                product *= &power;
                let lowest = unit - (exponent + dropped - part.bits);
                for (digit, place) in weights[k / LANES * len..][..len].iter_mut().zip(0..) {
                    digit[k % LANES] = digit_at(&product, lowest + DIGIT_BITS * place);
                }
            }
            power *= centre.mantissa();
            let dropped = (magnitude(&power) - bits).max(0);
            shift(&mut power, -dropped);
            exponent += centre.exponent() + dropped;
        }
        Ok(weights)
    }

    /// The first [`ORDERS`] Taylor coefficients of G at each point, given by its sector and its t. A t has
    /// `|t| < 1`, and may be off by `0.5 B^-digits`. The weights are as for [`Shape::weights`].
    pub fn evaluate(
        &self,
        context: &Context,
        isa: Isa,
        (parts, first, centre, unit): (&[Part], usize, &Dyadic, i64),
        turns: &Turns,
        points: &[(usize, Point)],
    ) -> Result<Vec<[Point; ORDERS]>> {
        let full = self.digits();
        let weights = parts.iter().map(|part| self.weights(context, part, first, centre, unit));
        let mut columns = weights.collect::<Result<Vec<_>>>()?;
        let mut wanted = vec![0; self.count + 1];
        points.iter().flat_map(|(sector, _)| self.rows_of(*sector)).for_each(|row| wanted[row + 1] = 1);
        (0..self.count).for_each(|row| wanted[row + 1] += wanted[row]);

        let mut totals = vec![Digits::ZERO; points.len().div_ceil(LANES) * ORDERS * full];
        let mut rows = Vec::new();
        for (block, &len) in self.lens.iter().enumerate() {
            rows.clear();
            for _ in 0..self.count {
                context.spend(CLEARING_COST * len)?;
                rows.extend(std::iter::repeat_n(Digits::ZERO, len));
            }
            isa.run(
                #[inline(always)]
                || self.fold(context, &mut columns, block, &mut rows),
            )?;
            turns.transform(context, isa, &mut rows, len, &wanted)?;
            let groups = points.chunks(LANES).zip(totals.chunks_mut(ORDERS * full));
            let cost = ORDERS * (block + 1) * self.width * digits::product_cost(len, len);
            context.map(groups, cost * points.len() / LANES, |context, (points, totals)| {
                context.spend(cost)?;
                isa.run(
                    #[inline(always)]
                    || self.sum_block(&rows, block, points, totals),
                );
                Ok(())
            })?;
        }
        let unit = if self.is_packed() { unit - 1 } else { unit };
        let orders = |index: usize| {
            let totals = &totals[index / LANES * ORDERS * full..];
            let order = |order: usize| digits::to_point(&totals[order * full..][..full], index % LANES, unit);
            context.spend(POINT_COST * ORDERS).map(|()| std::array::from_fn(order))
        };
        (0..points.len()).map(orders).collect()
    }

    /// Whether each lane holds two real columns, one as its real part and one as its imaginary part.
    fn is_packed(&self) -> bool {
        self.width > LANES
    }

    /// The row of a sector, and the other row that it takes to part two real columns.
    #[inline(always)]
    fn rows_of(&self, sector: usize) -> [usize; 2] {
        let opposite = if self.is_packed() { (self.count - sector) % self.count } else { sector };
        [sector, opposite].map(|m| frequency(m, self.count))
    }

    /// Adds up, in `rows`, the entries of one block of columns that the transform cannot tell apart. It
    /// leaves `columns` at the first column of the next block.
    #[inline(always)]
    fn fold(
        &self,
        context: &Context,
        columns: &mut [Vec<Lane>],
        block: usize,
        rows: &mut [Digits],
    ) -> Result<()> {
        let (full, len, parts) = (self.digits(), self.lens[block], columns.len());
        let (chunks, stride) = (self.terms.div_ceil(LANES), self.count / LANES);
        for (start, rows) in rows.chunks_exact_mut(LANES * len).enumerate().take(chunks) {
            context.spend(CHUNK_COST * len * chunks.div_ceil(stride))?;
            for slot in 0..2 * LANES {
                let (column, j) = (&mut columns[slot % parts], block * self.width + slot / parts);
                let (divisor, mut sums) = (((j + 1) * self.reciprocal) as f64, [[0.0; LANES]; MOST_DIGITS]);
                for chunk in (start..chunks).step_by(stride) {
                    let entries = &mut column[chunk * full..][..len];
                    for (sum, digit) in sums.iter_mut().zip(&*entries) {
                        *sum = std::array::from_fn(|lane| sum[lane] + digit[lane]);
                    }
                    let lowest = (chunk * LANES) as f64 - (self.pivot + j) as f64;
                    advance(entries, std::array::from_fn(|lane| lowest + lane as f64), divisor);
                }
                for (lane, row) in rows.chunks_exact_mut(len).enumerate() {
                    for (digit, sum) in row.iter_mut().zip(&sums) {
                        (if slot % 2 == 0 { &mut digit.re } else { &mut digit.im })[slot / 2] = sum[lane];
                    }
                }
            }
            for row in rows.chunks_exact_mut(len) {
                add(
                    row,
                    #[inline(always)]
                    |_| Digits::ZERO,
                );
            }
        }
        Ok(())
    }

    /// Adds the terms of one block to the Taylor coefficients at up to [`LANES`] points, by Horner's rule.
    #[inline(always)]
    fn sum_block(&self, rows: &[Digits], block: usize, points: &[(usize, Point)], totals: &mut [Digits]) {
        let (len, lowest) = (self.lens[block], block * self.width);
        let t =
            digits::from_points(points.iter().map(|point| &point.1), -DIGIT_BITS * (len as i64 + 1), len + 1);
        let mut coefficients = vec![Digits::ZERO; self.width * len];
        for (lane, (sector, _)) in points.iter().enumerate() {
            let [own, opposite] = self.rows_of(*sector).map(|row| &rows[row * len..][..len]);
            for (place, (a, b)) in own.iter().zip(opposite).enumerate() {
                for column in 0..LANES {
                    let (a, b) = (a.get(column), b.get(column));
                    if self.is_packed() {
                        // The transform of a real column is symmetric. These are twice the two transforms.
                        coefficients[2 * column * len + place].set(lane, a + b.conjugate());
                        coefficients[(2 * column + 1) * len + place]
                            .set(lane, Complex::new(a.im + b.im, b.re - a.re));
                    } else {
                        coefficients[column * len + place].set(lane, a);
                    }
                }
            }
        }
        let mut sums = vec![Digits::ZERO; ORDERS * len];
        for j in (0..lowest + self.width).rev() {
            for order in (1..ORDERS).rev() {
                let (lower, sum) = sums[(order - 1) * len..][..2 * len].split_at_mut(len);
                multiply_add::<false>(
                    sum,
                    &t,
                    #[inline(always)]
                    |place| lower[place],
                );
            }
            let added = j.checked_sub(lowest).map(|column| &coefficients[column * len..][..len]);
            multiply_add::<false>(
                &mut sums[..len],
                &t,
                #[inline(always)]
                |place| added.map_or(Digits::ZERO, |a| a[place]),
            );
        }
        for (total, sum) in totals.chunks_exact_mut(self.digits()).zip(sums.chunks_exact(len)) {
            add(
                total,
                #[inline(always)]
                |place| sum.get(place).copied().unwrap_or(Digits::ZERO),
            );
        }
    }
}

/// Replaces real numbers by `numbers factors / divisor`, balanced, to within 0.51 units, by short division.
///
/// A digit is below B and a factor below 2^24. A rest is at most 0.51 of the divisor, which is at most 2^29.
/// So every dividend is below 2^53, and all is exact but the choice of each digit of the quotient. Rounding a
/// quotient adds about 1/16 to a rest at most, so the bound 0.51 needs a divisor of at least 7. The result must fit in
/// the digits, since the last carry is dropped.
#[inline(always)]
fn advance(numbers: &mut [Lane], factors: Lane, divisor: f64) {
    let (inverse, mut rest) = (1.0 / divisor, [0.0; LANES]);
    for digit in numbers.iter_mut().rev() {
        for lane in 0..LANES {
            let dividend = rest[lane] * BASE + digit[lane] * factors[lane];
            digit[lane] = (dividend * inverse + ROUNDER) - ROUNDER;
            rest[lane] = dividend - digit[lane] * divisor;
        }
    }
    let mut carry = [0.0; LANES];
    for digit in numbers.iter_mut() {
        for lane in 0..LANES {
            (digit[lane], carry[lane]) = split(digit[lane] + carry[lane]);
        }
    }
}
