//! The handle on a random model.

use crate::algebra;
use crate::analysis::Model;
use crate::ffi::options::{or_default, rootiso_options};
use crate::ffi::pointers::{array, create, free, integers, put, required, required_mut};
use crate::ffi::polynomial::rootiso_poly;
use crate::ffi::status::{guard, rootiso_status};
use gmp_mpfr_sys::gmp::mpz_t;

type mpz_srcptr = *const mpz_t;

/// A distribution of integer polynomials with independent coefficients. Its settings combine.
pub struct rootiso_model(Model);

/// The model in which each of `degree + 1` coefficients is uniform in `[-2^bits, 2^bits]`. Release `*out`
/// with `rootiso_model_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_model_new(
    out: *mut *mut rootiso_model,
    degree: usize,
    bits: u64,
) -> rootiso_status {
    unsafe { create(out, || Model::new(degree, bits).map(rootiso_model)) }
}

/// Draws only the coefficients of these powers, and leaves the others zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_model_set_support(
    model: *mut rootiso_model,
    powers: *const usize,
    len: usize,
) -> rootiso_status {
    guard(|| unsafe { required_mut(model, "model")?.0.set_support(array(powers, len, "powers")?).map(drop) })
}

/// Gives coefficient k the sign `signs[k]`, which is 1 or -1, and a size from 1 to `2^bits`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_model_set_signs(
    model: *mut rootiso_model,
    signs: *const i8,
    len: usize,
) -> rootiso_status {
    guard(|| unsafe { required_mut(model, "model")?.0.set_signs(array(signs, len, "signs")?).map(drop) })
}

/// Unless `exact` is 0, gives each coefficient a size from `2^(bits-1)` to `2^bits - 1`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_model_set_exact_bits(
    model: *mut rootiso_model,
    exact: i32,
) -> rootiso_status {
    guard(|| unsafe { required_mut(model, "model")?.0.set_exact_bits(exact != 0).map(drop) })
}

/// Makes a sample the polynomial `base` plus `scale` times one that is drawn as the other settings say.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_model_set_smoothing(
    model: *mut rootiso_model,
    base: *const mpz_t,
    len: usize,
    scale: mpz_srcptr,
) -> rootiso_status {
    guard(|| unsafe {
        let (base, scale) = (integers(base, len, "base")?, &integers(scale, 1, "scale")?[0]);
        required_mut(model, "model")?.0.set_smoothing(base, scale).map(drop)
    })
}

/// The least t for which no coefficient can be larger than `2^t` in size, and an upper bound on the
/// uniformity `ln(w (1 + 2^(t+1)))`. Here w is the largest chance of one value for a coefficient of 1, x,
/// x^(d-1) or x^d.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_model_get(
    model: *const rootiso_model,
    bitsize: *mut u64,
    uniformity: *mut f64,
) -> rootiso_status {
    guard(|| unsafe {
        let model = &required(model, "model")?.0;
        put(bitsize, model.bitsize());
        put(uniformity, model.uniformity());
        Ok(())
    })
}

/// The sample with this seed, whose degree may be below the model's. Release `*out` with
/// `rootiso_poly_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_model_sample(
    out: *mut *mut rootiso_poly,
    model: *const rootiso_model,
    seed: u64,
    options: *const rootiso_options,
) -> rootiso_status {
    unsafe {
        create(out, || {
            let mut f = required(model, "model")?.0.sample(seed, or_default(options))?;
            f.truncate(algebra::trim(&f).len());
            Ok(rootiso_poly(f))
        })
    }
}

/// Releases a model.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rootiso_model_free(model: *mut rootiso_model) {
    unsafe { free(model) }
}
