/* rootiso: certified isolation of the roots of polynomials. LGPL-3.0-or-later.
 * Generated from src/ffi by `make header`; do not edit.
 *
 * Conventions
 * - Coefficients run from the constant term up, and `len` counts them. Leading zeros are allowed.
 * - Inputs are only read, and are not kept. They may be views made by mpz_roinit_n.
 * - Before C23, `gcc -pedantic` warns where an array of mpz_t or mpq_t is passed as const. A cast cures it:
 *   rootiso_isolate(&roots, (const mpz_t *)coeffs, len, NULL).
 * - Outputs go into values that the caller has initialised. A NULL output is skipped, except for
 *   `out`, which receives a new handle, or NULL on failure.
 * - NULL options mean the defaults. A call that works on an existing result uses the options' threads,
 *   timeout, cancel flag, progress callback and limits.
 * - A failure returns a status, leaves its cause in rootiso_last_error, and changes no handle.
 * - Freeing NULL is allowed. Threads may share a handle as long as all of them pass it as const.
 * - The library never prints, exits or installs a signal handler. It starts threads only when asked,
 *   and calls back on the calling thread only; a callback must return, not longjmp or throw. It is
 *   right under any rounding mode and flush-to-zero setting, and keeps the caller's.
 * - Limits: a degree of 2^24; 2^30 bits for a coefficient or a precision; the options' memory limit
 *   for each step; and the memory that ulimit and the container leave. Past one, a call gives
 *   ROOTISO_LIMIT. */

#ifndef ROOTISO_H
#define ROOTISO_H

#include <stddef.h>
#include <stdint.h>
#include <gmp.h>

/* The version of this header. `rootiso_version` and `rootiso_version_number` give that of the library. */
#define ROOTISO_VERSION "0.2.0"
#define ROOTISO_VERSION_MAJOR 0
#define ROOTISO_VERSION_MINOR 2
#define ROOTISO_VERSION_PATCH 0
#define ROOTISO_VERSION_NUMBER (ROOTISO_VERSION_MAJOR * 1000000 + ROOTISO_VERSION_MINOR * 1000 + ROOTISO_VERSION_PATCH)

/**
 * The kind of a vertex is a sum of these four. This one is a singular point of one of the curves, such as a node, a
 * cusp or an isolated point. Repeated factors count once.
 */
#define ROOTISO_VERTEX_SINGULAR 1

/**
 * One of the curves is smooth at the vertex, and turns back in x.
 */
#define ROOTISO_VERTEX_EXTREME 2

/**
 * No edge ends at the vertex.
 */
#define ROOTISO_VERTEX_ISOLATED 4

/**
 * The vertex lies on more than one of the curves.
 */
#define ROOTISO_VERTEX_MEETING 8

/**
 * A real algebraic number: a root of an integer polynomial, the result of an operation, or a root above a point.
 * It remembers what made it, and its own polynomial is computed only when that is asked for. Only refining changes it.
 */
typedef struct rootiso_algebraic rootiso_algebraic;

/**
 * The outcome for each polynomial of a batch: its roots, or its failure.
 */
typedef struct rootiso_batch rootiso_batch;

/**
 * A flag that stops calls from another thread or from a signal handler.
 */
typedef struct rootiso_cancel rootiso_cancel;

/**
 * What a vertical line passes through, from below: its *points*, which are vertices and crossings of edges, and the
 * open intervals around them.
 */
typedef struct rootiso_column rootiso_column;

/**
 * The distinct complex roots of a polynomial: one closed disk for each, disjoint, with a dyadic centre
 * and radius. They ascend by the real part of the centre, and then by its imaginary part. Later
 * refinement keeps every root at its index, and every disk inside the one that it replaces. For real
 * coefficients, the mirror image of each disk in the real axis is one of the disks.
 */
typedef struct rootiso_disks rootiso_disks;

/**
 * The square-free or the irreducible factors of a polynomial.
 */
typedef struct rootiso_factors rootiso_factors;

/**
 * The real roots alpha of a defining polynomial in ascending order, each with the roots above it.
 */
typedef struct rootiso_fibres rootiso_fibres;

/**
 * A distribution of integer polynomials with independent coefficients. Its settings combine.
 */
typedef struct rootiso_model rootiso_model;

/**
 * An immutable polynomial with integer coefficients in up to 64 variables, which are numbered from 0. Its terms
 * descend in lexicographic order with the last variable as the most significant, so term 0 is the leading one.
 * The polynomials of one call must have the same number of variables, and its results have that many too.
 */
typedef struct rootiso_mpoly rootiso_mpoly;

/**
 * A list of polynomials in several variables, each with a multiplicity.
 */
typedef struct rootiso_mpolys rootiso_mpolys;

/**
 * The names of the variables that were found in a text.
 */
typedef struct rootiso_names rootiso_names;

/**
 * The settings of a call: by default the whole real line, one thread and no refinement.
 */
typedef struct rootiso_options rootiso_options;

/**
 * The distinct real solutions of a system, in lexicographic order.
 */
typedef struct rootiso_points rootiso_points;

/**
 * An integer polynomial with no zero leading coefficient.
 */
typedef struct rootiso_poly rootiso_poly;

/**
 * The vertices within a box, and polylines for the pieces of edges within it.
 */
typedef struct rootiso_polylines rootiso_polylines;

/**
 * A polynomial in one variable that was read from text, and how it was read.
 */
typedef struct rootiso_reading rootiso_reading;

/**
 * A disk, a half-plane or a rectangle in the complex plane, with rational data. It never changes.
 */
typedef struct rootiso_region rootiso_region;

/**
 * The distinct real roots of a polynomial: one closed interval for each, ascending, strictly disjoint
 * and inside the search interval. Either `lo == hi` is the root, or the root is strictly inside and
 * both ends are dyadic numbers that are not roots. It keeps a copy of the polynomial for refinement.
 */
typedef struct rootiso_roots rootiso_roots;

/**
 * An SVG document.
 */
typedef struct rootiso_svg rootiso_svg;

/**
 * The vertices, edges and faces into which real curves divide the plane. Variable 0 is x and variable 1 is y. The
 * vertices are in lexicographic order. An edge is vertical, or the graph of a function of x. A *cell* is given by its
 * dimension, which is 0 for a vertex, 1 for an edge and 2 for a face, and by its index. The arrays that calls point to
 * belong to the topology.
 */
typedef struct rootiso_topology rootiso_topology;

/**
 * An array of integers that the library holds for a caller without GMP.
 */
typedef struct rootiso_vector rootiso_vector;

/**
 * What a call returns: `ROOTISO_OK` or the kind of failure.
 */
typedef int32_t rootiso_status;

/**
 * A real condition number of a polynomial f of degree d.
 */
typedef int32_t rootiso_condition_kind;

/**
 * Approximates `len` real coefficients: it sets each `values[k]`, which is initialised to 0, to an
 * integer within 1 of coefficient k times 2^bits. Every call must describe the same numbers. It returns
 * 0 on success, and anything else to end the library's call with `ROOTISO_CALLBACK_FAILED`.
 */
typedef int (*rootiso_oracle_fn)(void *data, mpz_t *values, size_t len, uint64_t bits);

/**
 * A counter of the call that made a result. Its value may change between releases.
 */
typedef int32_t rootiso_statistic;

/**
 * An algorithm. One that does not apply to a call gives `ROOTISO_UNSUPPORTED`.
 */
typedef int32_t rootiso_method;

/**
 * Is told an estimate, from 0 to 1, of how much of the current phase (a search or a refinement) is
 * done. It returns 0 to go on, and anything else to end the call with `ROOTISO_CANCELLED`.
 */
typedef int (*rootiso_progress_fn)(void *data, double fraction);

/**
 * The largest local condition number on [-1, 1].
 */
#define ROOTISO_CONDITION_GLOBAL 0

/**
 * Moroz's: the largest local condition number on [0, 1].
 */
#define ROOTISO_CONDITION_HYPERBOLIC 1

/**
 * Moroz's: the largest `|b| / max(|g(t)|, |g'(t)| / sqrt d)` for t from 0 to pi/4, where
 * `g(t) = cos^d t f(tan t)` and `|b|` is the 2-norm of the `a_k / sqrt C(d, k)`.
 */
#define ROOTISO_CONDITION_ELLIPTIC 2

/**
 * The library chooses.
 */
#define ROOTISO_METHOD_AUTO 0

/**
 * The Descartes method with Newton steps, in approximate arithmetic.
 */
#define ROOTISO_METHOD_ANEWDSC 1

/**
 * Piecewise approximation on the hyperbolic cover.
 */
#define ROOTISO_METHOD_HYPERBOLIC 2

/**
 * Piecewise approximation on the elliptic cover.
 */
#define ROOTISO_METHOD_ELLIPTIC 3

/**
 * The exact Descartes method in the power basis.
 */
#define ROOTISO_METHOD_DESCARTES 4

/**
 * The exact Descartes method in the Bernstein basis.
 */
#define ROOTISO_METHOD_BERNSTEIN 5

/**
 * The exact Descartes method in the scaled Bernstein basis.
 */
#define ROOTISO_METHOD_SCALED_BERNSTEIN 6

/**
 * Sturm sequences.
 */
#define ROOTISO_METHOD_STURM 7

/**
 * Continued fractions.
 */
#define ROOTISO_METHOD_CONTINUED_FRACTIONS 8

/**
 * Over Q(alpha): isolate the roots of the norm, then identify them.
 */
#define ROOTISO_METHOD_NORM 9

/**
 * Aberth's iteration for complex roots.
 */
#define ROOTISO_METHOD_ABERTH 10

/**
 * The intervals that were examined.
 */
#define ROOTISO_STATISTIC_NODES 0

/**
 * The height of the subdivision tree.
 */
#define ROOTISO_STATISTIC_DEPTH 1

/**
 * The Newton and boundary tests that succeeded.
 */
#define ROOTISO_STATISTIC_NEWTON_STEPS 2

/**
 * The highest working precision, in bits.
 */
#define ROOTISO_STATISTIC_PEAK_PRECISION 3

/**
 * The `rootiso_method` that ran.
 */
#define ROOTISO_STATISTIC_METHOD 4

/**
 * The call succeeded.
 */
#define ROOTISO_OK 0

/**
 * An argument breaks the call's contract.
 */
#define ROOTISO_INVALID_ARGUMENT 1

/**
 * The polynomial vanishes everywhere.
 */
#define ROOTISO_ZERO_POLYNOMIAL 2

/**
 * The input, or the work that it needs, is past a stated limit.
 */
#define ROOTISO_LIMIT 3

/**
 * The call was stopped through its cancel flag or its progress callback.
 */
#define ROOTISO_CANCELLED 4

/**
 * The call ran past its timeout.
 */
#define ROOTISO_TIMEOUT 5

/**
 * Approximate coefficients did not decide the question within the precision limit.
 */
#define ROOTISO_PRECISION_EXHAUSTED 6

/**
 * The caller's coefficient callback reported a failure.
 */
#define ROOTISO_CALLBACK_FAILED 7

/**
 * A method or an option does not apply to the call.
 */
#define ROOTISO_UNSUPPORTED 8

/**
 * A defect in the library. The call's arguments are still valid.
 */
#define ROOTISO_INTERNAL 9

/**
 * There are infinitely many real solutions, or a multiplicity is infinite.
 */
#define ROOTISO_INFINITE 10

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The one distinct root of `poly` in the closed interval from `lo` to `hi`; any other number of them
 * gives `ROOTISO_INVALID_ARGUMENT`. `poly` need be neither irreducible, monic nor square-free.
 * Release `*out` with `rootiso_algebraic_free`. To be able to stop the call, use
 * `rootiso_algebraic_new_with_options`.
 */
rootiso_status rootiso_algebraic_new(rootiso_algebraic **out,
                                     const mpz_t *poly,
                                     size_t len,
                                     mpq_srcptr lo,
                                     mpq_srcptr hi);

/**
 * As `rootiso_algebraic_new`, under the threads, timeout, cancel flag, progress callback and limits of
 * `options`. Their method, search interval and precision are not used.
 */
rootiso_status rootiso_algebraic_new_with_options(rootiso_algebraic **out,
                                                  const mpz_t *poly,
                                                  size_t len,
                                                  mpq_srcptr lo,
                                                  mpq_srcptr hi,
                                                  const rootiso_options *options);

/**
 * The rational number `x`. Release `*out` with `rootiso_algebraic_free`.
 */
rootiso_status rootiso_algebraic_from_rational(rootiso_algebraic **out, mpq_srcptr x);

/**
 * Root `i` of a result. A root of a polynomial that a
 * callback gave is `ROOTISO_UNSUPPORTED`. Release `*out` with `rootiso_algebraic_free`.
 */
rootiso_status rootiso_algebraic_from_root(rootiso_algebraic **out,
                                           const rootiso_roots *roots,
                                           size_t i,
                                           const rootiso_options *options);

/**
 * The closed interval in which `alpha` is the only root of its polynomial. Either both ends are the
 * number, or it is strictly inside. This and the next call may have to compute the polynomial, and cannot be
 * stopped: see `rootiso_algebraic_get_definition` and `rootiso_algebraic_get_enclosure`.
 */
rootiso_status rootiso_algebraic_get(const rootiso_algebraic *alpha, mpq_ptr lo, mpq_ptr hi);

/**
 * A primitive polynomial with a positive leading coefficient, of which `alpha` is a simple root. It need
 * not be irreducible. Release `*out` with `rootiso_poly_free`.
 */
rootiso_status rootiso_algebraic_get_poly(rootiso_poly **out, const rootiso_algebraic *alpha);

/**
 * As `rootiso_roots_get_double`.
 */
rootiso_status rootiso_algebraic_get_double(const rootiso_algebraic *alpha,
                                            double *value,
                                            const rootiso_options *options);

/**
 * As `rootiso_roots_get_decimal`.
 */
rootiso_status rootiso_algebraic_get_decimal(const rootiso_algebraic *alpha,
                                             size_t digits,
                                             char *buffer,
                                             size_t size,
                                             const rootiso_options *options);

/**
 * Narrows the interval to a width of at most 2^-bits.
 */
rootiso_status rootiso_algebraic_refine(rootiso_algebraic *alpha,
                                        uint64_t bits,
                                        const rootiso_options *options);

/**
 * Narrows the interval to a width of at most 2^-bits times the magnitude of its points.
 */
rootiso_status rootiso_algebraic_refine_relative(rootiso_algebraic *alpha,
                                                 uint64_t bits,
                                                 const rootiso_options *options);

/**
 * Sets `*order` to -1, 0 or 1 as `alpha` is below, equal to or above `beta`.
 */
rootiso_status rootiso_algebraic_compare(const rootiso_algebraic *alpha,
                                         const rootiso_algebraic *beta,
                                         int *order,
                                         const rootiso_options *options);

/**
 * Sets `*order` to -1, 0 or 1 as `alpha` is below, equal to or above `x`.
 */
rootiso_status rootiso_algebraic_compare_rational(const rootiso_algebraic *alpha,
                                                  mpq_srcptr x,
                                                  int *order,
                                                  const rootiso_options *options);

/**
 * Sets `*sign` to the exact sign, -1, 0 or 1, of an integer polynomial at `alpha`.
 */
rootiso_status rootiso_algebraic_sign_of(const rootiso_algebraic *alpha,
                                         const mpz_t *coeffs,
                                         size_t len,
                                         int *sign,
                                         const rootiso_options *options);

/**
 * Sets `x` to the simplest rational strictly between two numbers: that with the least denominator, and
 * of those the nearest to 0. They may come in either order; equal ones give `ROOTISO_INVALID_ARGUMENT`.
 */
rootiso_status rootiso_algebraic_between(const rootiso_algebraic *alpha,
                                         const rootiso_algebraic *beta,
                                         mpq_ptr x,
                                         const rootiso_options *options);

/**
 * Releases the number. Results computed over it stay valid.
 */
void rootiso_algebraic_free(rootiso_algebraic *alpha);

/**
 * Every complex root other than 0 has a size from `2^log2_lo` to `2^log2_hi`. If there is none, the first
 * is infinite and the second is minus infinity. Like all calls of the analysis, it ignores the options'
 * method, search interval and precision.
 */
rootiso_status rootiso_root_bounds(double *log2_lo,
                                   double *log2_hi,
                                   const mpz_t *coeffs,
                                   size_t len,
                                   const rootiso_options *options);

/**
 * Encloses log2 of the Mahler measure.
 */
rootiso_status rootiso_mahler_measure(double *log2_lo,
                                      double *log2_hi,
                                      const mpz_t *coeffs,
                                      size_t len,
                                      const rootiso_options *options);

/**
 * Distinct complex roots are at least `2^log2_lo` apart, by Davenport and Mahler's bound. It is infinite if
 * there are fewer than two.
 */
rootiso_status rootiso_separation_bound(double *log2_lo,
                                        const mpz_t *coeffs,
                                        size_t len,
                                        const rootiso_options *options);

/**
 * An upper bound on `ROOTISO_STATISTIC_NODES` for the exact Descartes methods and Sturm's.
 */
rootiso_status rootiso_tree_size_bound(uint64_t *nodes,
                                       const mpz_t *coeffs,
                                       size_t len,
                                       const rootiso_options *options);

/**
 * Encloses log2 of a condition number, to 2^-12. Both ends are infinite if there is a repeated root in its
 * interval.
 */
rootiso_status rootiso_condition(double *log2_lo,
                                 double *log2_hi,
                                 const mpz_t *coeffs,
                                 size_t len,
                                 rootiso_condition_kind kind,
                                 const rootiso_options *options);

/**
 * Encloses log2 of `|f|_1 / max(|f(x)|, |f'(x)| / d)`, to 2^-12, for x in [-1, 1] and the degree d. Both
 * ends are infinite at a repeated root.
 */
rootiso_status rootiso_local_condition(double *log2_lo,
                                       double *log2_hi,
                                       const mpz_t *coeffs,
                                       size_t len,
                                       mpq_srcptr x,
                                       const rootiso_options *options);

/**
 * A lower bound on log2 of `1 / (12 d C)`, for the degree d and the global condition number C. No two
 * complex roots within `1 / (e d C)` of [-1, 1] are nearer than that.
 */
rootiso_status rootiso_condition_separation_bound(double *log2_lo,
                                                  const mpz_t *coeffs,
                                                  size_t len,
                                                  const rootiso_options *options);

/**
 * An upper bound on the complex roots, with multiplicity, in a chain of disks that covers [-1, 1].
 * docs/analysis.md gives the disks.
 */
rootiso_status rootiso_near_real_roots_bound(size_t *count,
                                             const mpz_t *coeffs,
                                             size_t len,
                                             const rootiso_options *options);

/**
 * Bounds for the polynomial in which `coeffs[i * x_len + j]` multiplies `y^i alpha^j`, for every root alpha
 * of `poly` at which it is not zero. Its complex roots other than 0 have sizes from `2^-log2_size` to
 * `2^log2_size`. For a distinct root, log2 of the distance to the nearest other is at least
 * `log2_separation`, and the sum of these is at least `log2_total_separation`.
 */
rootiso_status rootiso_extension_bounds(double *log2_size,
                                        double *log2_separation,
                                        double *log2_total_separation,
                                        const mpz_t *poly,
                                        size_t len,
                                        const mpz_t *coeffs,
                                        size_t y_len,
                                        size_t x_len,
                                        const rootiso_options *options);

/**
 * The polynomial with a name such as "chebyshev-500" or "random-1000-64"; docs/analysis.md lists the
 * families. A seed gives the same one on every machine and in every release. Release `*out` with
 * `rootiso_poly_free`.
 */
rootiso_status rootiso_generate(rootiso_poly **out,
                                const char *name,
                                uint64_t seed,
                                const rootiso_options *options);

/**
 * Isolates the distinct roots in [lo, hi] of the sum of `coeffs[k] C(n, k) t^k (1 - t)^(n-k)`, where
 * `t = (x - lo) / (hi - lo)` and `n = len - 1`. A search interval in the options narrows the search further.
 * `mpq_set_d` takes doubles exactly.
 */
rootiso_status rootiso_isolate_bernstein(rootiso_roots **out,
                                         const mpq_t *coeffs,
                                         size_t len,
                                         mpq_srcptr lo,
                                         mpq_srcptr hi,
                                         const rootiso_options *options);

/**
 * The sign variations on the open interval from `lo` to `hi`, of which one may be NULL for infinity. They
 * exceed the roots there, with multiplicity, by an even number.
 */
rootiso_status rootiso_sign_variations(size_t *count,
                                       const mpz_t *coeffs,
                                       size_t len,
                                       mpq_srcptr lo,
                                       mpq_srcptr hi,
                                       const rootiso_options *options);

/**
 * The model in which each of `degree + 1` coefficients is uniform in `[-2^bits, 2^bits]`. Release `*out`
 * with `rootiso_model_free`.
 */
rootiso_status rootiso_model_new(rootiso_model **out, size_t degree, uint64_t bits);

/**
 * Draws only the coefficients of these powers, and leaves the others zero.
 */
rootiso_status rootiso_model_set_support(rootiso_model *model, const size_t *powers, size_t len);

/**
 * Gives coefficient k the sign `signs[k]`, which is 1 or -1, and a size from 1 to `2^bits`.
 */
rootiso_status rootiso_model_set_signs(rootiso_model *model, const int8_t *signs, size_t len);

/**
 * Unless `exact` is 0, gives each coefficient a size from `2^(bits-1)` to `2^bits - 1`.
 */
rootiso_status rootiso_model_set_exact_bits(rootiso_model *model, int32_t exact);

/**
 * Makes a sample the polynomial `base` plus `scale` times one that is drawn as the other settings say.
 */
rootiso_status rootiso_model_set_smoothing(rootiso_model *model,
                                           const mpz_t *base,
                                           size_t len,
                                           mpz_srcptr scale);

/**
 * The least t for which no coefficient can be larger than `2^t` in size, and an upper bound on the
 * uniformity `ln(w (1 + 2^(t+1)))`. Here w is the largest chance of one value for a coefficient of 1, x,
 * x^(d-1) or x^d.
 */
rootiso_status rootiso_model_get(const rootiso_model *model, uint64_t *bitsize, double *uniformity);

/**
 * The sample with this seed, whose degree may be below the model's. Release `*out` with
 * `rootiso_poly_free`.
 */
rootiso_status rootiso_model_sample(rootiso_poly **out,
                                    const rootiso_model *model,
                                    uint64_t seed,
                                    const rootiso_options *options);

/**
 * Releases a model.
 */
void rootiso_model_free(rootiso_model *model);

/**
 * A second handle on the same number, which is refined and freed by itself.
 */
rootiso_status rootiso_algebraic_copy(rootiso_algebraic **out, const rootiso_algebraic *a);

/**
 * The sum. Its operands may be freed at once, here and in every other call that makes a number.
 */
rootiso_status rootiso_algebraic_add(rootiso_algebraic **out,
                                     const rootiso_algebraic *a,
                                     const rootiso_algebraic *b,
                                     const rootiso_options *options);

/**
 * `a` less `b`.
 */
rootiso_status rootiso_algebraic_sub(rootiso_algebraic **out,
                                     const rootiso_algebraic *a,
                                     const rootiso_algebraic *b,
                                     const rootiso_options *options);

/**
 * The product.
 */
rootiso_status rootiso_algebraic_mul(rootiso_algebraic **out,
                                     const rootiso_algebraic *a,
                                     const rootiso_algebraic *b,
                                     const rootiso_options *options);

/**
 * The quotient. A divisor that is zero gives `ROOTISO_INVALID_ARGUMENT`.
 */
rootiso_status rootiso_algebraic_div(rootiso_algebraic **out,
                                     const rootiso_algebraic *a,
                                     const rootiso_algebraic *b,
                                     const rootiso_options *options);

/**
 * The negation.
 */
rootiso_status rootiso_algebraic_neg(rootiso_algebraic **out,
                                     const rootiso_algebraic *a,
                                     const rootiso_options *options);

/**
 * The power, where 0^0 is 1. The size of `n` is at most 2^32 - 1.
 */
rootiso_status rootiso_algebraic_pow(rootiso_algebraic **out,
                                     const rootiso_algebraic *a,
                                     int64_t n,
                                     const rootiso_options *options);

/**
 * The real n-th root that has the sign of `a`. An even root of a negative number, or an `n` of 0, gives
 * `ROOTISO_INVALID_ARGUMENT`.
 */
rootiso_status rootiso_algebraic_root(rootiso_algebraic **out,
                                      const rootiso_algebraic *a,
                                      uint32_t n,
                                      const rootiso_options *options);

/**
 * Sets `n` to the greatest integer that is not above `a`.
 */
rootiso_status rootiso_algebraic_floor(const rootiso_algebraic *a, mpz_ptr n, const rootiso_options *options);

/**
 * Sets `n` to the least integer that is not below `a`.
 */
rootiso_status rootiso_algebraic_ceil(const rootiso_algebraic *a, mpz_ptr n, const rootiso_options *options);

/**
 * Sets `*sign` to the exact sign: -1, 0 or 1.
 */
rootiso_status rootiso_algebraic_sign(const rootiso_algebraic *a, int *sign, const rootiso_options *options);

/**
 * Sets `*is_rational` to 1 and `x` to the number if it is rational, and otherwise `*is_rational` to 0.
 */
rootiso_status rootiso_algebraic_is_rational(const rootiso_algebraic *a,
                                             int *is_rational,
                                             mpq_ptr x,
                                             const rootiso_options *options);

/**
 * The irreducible polynomial of the number, primitive and with a positive leading coefficient. Release `*out` with
 * `rootiso_poly_free`.
 */
rootiso_status rootiso_algebraic_minimal_poly(rootiso_poly **out,
                                              const rootiso_algebraic *a,
                                              const rootiso_options *options);

/**
 * The results of `rootiso_algebraic_get_poly` and `rootiso_algebraic_get` in one call that can be stopped.
 */
rootiso_status rootiso_algebraic_get_definition(rootiso_poly **out,
                                                const rootiso_algebraic *a,
                                                mpq_ptr lo,
                                                mpq_ptr hi,
                                                const rootiso_options *options);

/**
 * A closed interval around the number, of a width of at most 2^-bits. It needs no polynomial.
 */
rootiso_status rootiso_algebraic_get_enclosure(const rootiso_algebraic *a,
                                               uint64_t bits,
                                               mpq_ptr lo,
                                               mpq_ptr hi,
                                               const rootiso_options *options);

/**
 * As `rootiso_isolate` for each of `count` polynomials, which are spread over the options' threads.
 * Polynomial i has the `lens[i]` coefficients at `coeffs[i]`. Release `*out` with `rootiso_batch_free`.
 *
 * Each has its own status, which `rootiso_batch_get_roots` gives, and the timeout counts for each from its
 * own start. The cancel flag and the progress callback stop the whole batch: the results so far are kept,
 * and the others are `ROOTISO_CANCELLED`. In all these cases the call itself gives `ROOTISO_OK`.
 */
rootiso_status rootiso_isolate_batch(rootiso_batch **out,
                                     const mpz_t *const *coeffs,
                                     const size_t *lens,
                                     size_t count,
                                     const rootiso_options *options);

/**
 * The number of polynomials, or 0 if `batch` is NULL.
 */
size_t rootiso_batch_len(const rootiso_batch *batch);

/**
 * A copy of the roots of polynomial `i`; or its failure, with the cause in `rootiso_last_error`.
 * Release `*out` with `rootiso_roots_free`.
 */
rootiso_status rootiso_batch_get_roots(rootiso_roots **out, const rootiso_batch *batch, size_t i);

/**
 * Releases the batch. Copies taken from it stay valid.
 */
void rootiso_batch_free(rootiso_batch *batch);

/**
 * A flag that is not raised. Release it with `rootiso_cancel_free`.
 */
rootiso_cancel *rootiso_cancel_new(void);

/**
 * Releases the handle. Options that watch the flag stay valid.
 */
void rootiso_cancel_free(rootiso_cancel *cancel);

/**
 * Raises the flag: calls that watch it, now or later, end with `ROOTISO_CANCELLED`.
 * It is async-signal-safe, and may be called from any thread. NULL is ignored.
 */
void rootiso_cancel_request(rootiso_cancel *cancel);

/**
 * Lowers the flag. NULL is ignored.
 */
void rootiso_cancel_reset(rootiso_cancel *cancel);

/**
 * Isolates the distinct complex roots of a polynomial whose coefficient k is `re[k] + i im[k]`. `im` is
 * NULL for real coefficients. Release `*out` with `rootiso_disks_free`.
 *
 * The methods are `AUTO`, `HYPERBOLIC`, `ELLIPTIC` and `ABERTH`, and a precision bounds the diameters.
 * Another method, a search interval or exact rationals give `ROOTISO_UNSUPPORTED`.
 */
rootiso_status rootiso_isolate_complex(rootiso_disks **out,
                                       const mpz_t *re,
                                       const mpz_t *im,
                                       size_t len,
                                       const rootiso_options *options);

/**
 * As `rootiso_isolate_complex`, for rational parts. They need not be in lowest terms.
 */
rootiso_status rootiso_isolate_complex_rational(rootiso_disks **out,
                                                const mpq_t *re,
                                                const mpq_t *im,
                                                size_t len,
                                                const rootiso_options *options);

/**
 * As `rootiso_isolate_complex`, for doubles, each read as the exact dyadic number that it is.
 * NaN and infinity give `ROOTISO_INVALID_ARGUMENT`.
 */
rootiso_status rootiso_isolate_complex_double(rootiso_disks **out,
                                              const double *re,
                                              const double *im,
                                              size_t len,
                                              const rootiso_options *options);

/**
 * As `rootiso_isolate_complex`, for `len` coefficients whose real parts `re` approximates, and whose
 * imaginary parts `im` does unless it is NULL. Both get `data`, which must stay valid until `*out` is
 * freed, since refining a disk may call them again.
 *
 * The leading coefficient must not be zero, and the roots must be simple. Otherwise the call ends with
 * `ROOTISO_PRECISION_EXHAUSTED` at the options' precision limit. So does asking for a relative
 * precision of a root that is 0.
 */
rootiso_status rootiso_isolate_complex_oracle(rootiso_disks **out,
                                              rootiso_oracle_fn re,
                                              rootiso_oracle_fn im,
                                              void *data,
                                              size_t len,
                                              const rootiso_options *options);

/**
 * The number of distinct roots, or 0 if `disks` is NULL.
 */
size_t rootiso_disks_len(const rootiso_disks *disks);

/**
 * The centre and the radius of disk `i`, and the multiplicity of its root.
 */
rootiso_status rootiso_disks_get(const rootiso_disks *disks,
                                 size_t i,
                                 mpq_ptr re,
                                 mpq_ptr im,
                                 mpq_ptr radius,
                                 size_t *multiplicity);

/**
 * Sets `*is_real` to 1 if root `i` is proved to be real, and otherwise to 0. For real coefficients,
 * 0 means that it is proved not to be.
 */
rootiso_status rootiso_disks_is_real(const rootiso_disks *disks, size_t i, int *is_real);

/**
 * The doubles nearest to the real and the imaginary part of root `i`, the even one in a tie. Past the
 * range of doubles a part is infinite or +0.
 */
rootiso_status rootiso_disks_get_double(const rootiso_disks *disks,
                                        size_t i,
                                        double *re,
                                        double *im,
                                        const rootiso_options *options);

/**
 * As `rootiso_disks_get_double`, for every root. `re` and `im` each have room for `rootiso_disks_len`
 * doubles, or are NULL. At high degree this is much faster than one root at a time.
 */
rootiso_status rootiso_disks_get_doubles(const rootiso_disks *disks,
                                         double *re,
                                         double *im,
                                         const rootiso_options *options);

/**
 * The real and the imaginary part of root `i`, both correctly rounded at one decimal place, such as
 * "-0.630" and "1.091". The larger part has `digits` significant digits, or up to two more if a part is at
 * or very near a tie. A part is a bare "0" only if it is proved to be zero. The texts and their NULs go
 * into `re` and `im`, of `size` bytes each, for which `digits + 32` always do.
 *
 * Before reading many roots, call `rootiso_disks_refine_all_relative` with `10 * digits / 3 + 16` bits.
 */
rootiso_status rootiso_disks_get_decimal(const rootiso_disks *disks,
                                         size_t i,
                                         size_t digits,
                                         char *re,
                                         char *im,
                                         size_t size,
                                         const rootiso_options *options);

/**
 * One counter of the call that made `disks`. The nodes are the sectors that were examined and the
 * evaluations of Aberth's iteration, and the depth is the rounds of that iteration.
 */
rootiso_status rootiso_disks_get_statistic(const rootiso_disks *disks,
                                           rootiso_statistic statistic,
                                           uint64_t *value);

/**
 * Narrows disk `i`, and its mirror image for real coefficients, to a diameter of at most 2^-bits.
 */
rootiso_status rootiso_disks_refine(rootiso_disks *disks,
                                    size_t i,
                                    uint64_t bits,
                                    const rootiso_options *options);

/**
 * As `rootiso_disks_refine`, to a diameter of at most 2^-bits times the modulus of the disk's points.
 */
rootiso_status rootiso_disks_refine_relative(rootiso_disks *disks,
                                             size_t i,
                                             uint64_t bits,
                                             const rootiso_options *options);

/**
 * As `rootiso_disks_refine`, for every disk.
 */
rootiso_status rootiso_disks_refine_all(rootiso_disks *disks, uint64_t bits, const rootiso_options *options);

/**
 * As `rootiso_disks_refine_relative`, for every disk.
 */
rootiso_status rootiso_disks_refine_all_relative(rootiso_disks *disks,
                                                 uint64_t bits,
                                                 const rootiso_options *options);

/**
 * Releases the disks.
 */
void rootiso_disks_free(rootiso_disks *disks);

/**
 * Writes the double nearest to each distinct real root in the search interval into `roots`, in ascending
 * order, with its multiplicity, and their number into `count`. Both arrays need room for `len - 1` entries.
 *
 * Each coefficient is read as the exact number that it is; NaN and infinity give `ROOTISO_INVALID_ARGUMENT`.
 * The doubles are those of `rootiso_roots_get_double`, so two roots may have the same. The options' precision
 * and exact rationals are not used. Up to degree 12 it usually allocates nothing.
 */
rootiso_status rootiso_nearest_roots_double(double *roots,
                                            size_t *multiplicities,
                                            size_t *count,
                                            const double *coeffs,
                                            size_t len,
                                            const rootiso_options *options);

/**
 * As `rootiso_nearest_roots_double`, for integer coefficients.
 */
rootiso_status rootiso_nearest_roots(double *roots,
                                     size_t *multiplicities,
                                     size_t *count,
                                     const mpz_t *coeffs,
                                     size_t len,
                                     const rootiso_options *options);

/**
 * As `rootiso_nearest_roots_double` for `polynomials` rows of `len` coefficients, which are spread over the
 * options' threads. `counts` gets one entry for each, and the other outputs a row of `len - 1`. A row of
 * `roots` ends in NaN where there are fewer roots, and one of `multiplicities` in 0. No arrays may overlap.
 *
 * The timeout counts for the whole. A polynomial that is zero or not finite gives
 * `ROOTISO_INVALID_ARGUMENT`, and the message names its row. After a failure the outputs mean nothing.
 */
rootiso_status rootiso_nearest_roots_double_batch(double *roots,
                                                  size_t *multiplicities,
                                                  size_t *counts,
                                                  const double *coeffs,
                                                  size_t len,
                                                  size_t polynomials,
                                                  const rootiso_options *options);

/**
 * Isolates the distinct real roots of the polynomial in y in which `coeffs[i * x_len + j]` multiplies
 * y^i alpha^j. It may have repeated roots, and leading coefficients that vanish at alpha; if all do, the
 * call gives `ROOTISO_ZERO_POLYNOMIAL`. The default, `ANEWDSC`, `HYPERBOLIC` and `ELLIPTIC` work directly
 * on approximations; `NORM` and `STURM` are exact. Release `*out` with `rootiso_roots_free`.
 */
rootiso_status rootiso_isolate_extension(rootiso_roots **out,
                                         const rootiso_algebraic *alpha,
                                         const mpz_t *coeffs,
                                         size_t y_len,
                                         size_t x_len,
                                         const rootiso_options *options);

/**
 * As `rootiso_isolate_extension`, for every distinct real root alpha of `poly`. The algebra is shared
 * among them, and they are spread over the threads. The options' search interval and precision apply
 * to y. `ROOTISO_ZERO_POLYNOMIAL` here means that `poly` is zero. Release `*out` with `rootiso_fibres_free`.
 */
rootiso_status rootiso_isolate_conjugates(rootiso_fibres **out,
                                          const mpz_t *poly,
                                          size_t len,
                                          const mpz_t *coeffs,
                                          size_t y_len,
                                          size_t x_len,
                                          const rootiso_options *options);

/**
 * The number of fibres, or 0 if `fibres` is NULL.
 */
size_t rootiso_fibres_len(const rootiso_fibres *fibres);

/**
 * A copy of the alpha of fibre `i`, and its multiplicity in the defining polynomial.
 * Release `*out` with `rootiso_algebraic_free`.
 */
rootiso_status rootiso_fibres_get_alpha(rootiso_algebraic **out,
                                        const rootiso_fibres *fibres,
                                        size_t i,
                                        size_t *multiplicity);

/**
 * A copy of the roots in fibre `i`, or `ROOTISO_ZERO_POLYNOMIAL` if the polynomial vanishes identically
 * there. Release `*out` with `rootiso_roots_free`.
 */
rootiso_status rootiso_fibres_get_roots(rootiso_roots **out, const rootiso_fibres *fibres, size_t i);

/**
 * Releases the fibres. Copies taken from them stay valid.
 */
void rootiso_fibres_free(rootiso_fibres *fibres);

/**
 * Isolates the distinct real roots of an integer polynomial. Release `*out` with `rootiso_roots_free`.
 * If every coefficient is zero, or `len` is, it gives `ROOTISO_ZERO_POLYNOMIAL`.
 */
rootiso_status rootiso_isolate(rootiso_roots **out,
                               const mpz_t *coeffs,
                               size_t len,
                               const rootiso_options *options);

/**
 * As `rootiso_isolate`, for rational coefficients. They need not be in lowest terms.
 */
rootiso_status rootiso_isolate_rational(rootiso_roots **out,
                                        const mpq_t *coeffs,
                                        size_t len,
                                        const rootiso_options *options);

/**
 * As `rootiso_isolate`, for doubles, each read as the exact dyadic number that it is.
 * NaN and infinity give `ROOTISO_INVALID_ARGUMENT`.
 */
rootiso_status rootiso_isolate_double(rootiso_roots **out,
                                      const double *coeffs,
                                      size_t len,
                                      const rootiso_options *options);

/**
 * Counts the distinct real roots of an integer polynomial in the search interval.
 */
rootiso_status rootiso_count(size_t *count, const mpz_t *coeffs, size_t len, const rootiso_options *options);

/**
 * Sets `*sign` to the exact sign, -1, 0 or 1, of `f` at a point: an array of `len` numbers, the value of variable 0
 * first. Only those variables may occur in `f`, which may have been made with more.
 */
rootiso_status rootiso_sign_at(int *sign,
                               const rootiso_mpoly *f,
                               const rootiso_algebraic *const *point,
                               size_t len,
                               const rootiso_options *options);

/**
 * The value of `f` at a point, as in `rootiso_sign_at`.
 */
rootiso_status rootiso_value_at(rootiso_algebraic **out,
                                const rootiso_mpoly *f,
                                const rootiso_algebraic *const *point,
                                size_t len,
                                const rootiso_options *options);

/**
 * The distinct real roots of `f` above a point, in variable `len`, which may be 0. No later variable may occur. If `f`
 * vanishes identically above the point, it gives `ROOTISO_ZERO_POLYNOMIAL`.
 */
rootiso_status rootiso_isolate_at(rootiso_roots **out,
                                  const rootiso_mpoly *f,
                                  const rootiso_algebraic *const *point,
                                  size_t len,
                                  const rootiso_options *options);

/**
 * As `rootiso_isolate_at`, for Lazard's evaluation of `f`, which vanishes identically only if `f` is zero. For each
 * coordinate in turn, that divides by the highest power of its variable less the coordinate, and puts the coordinate
 * in. `valuation` receives the `len` exponents of those powers.
 */
rootiso_status rootiso_isolate_lazard(rootiso_roots **out,
                                      uint32_t *valuation,
                                      const rootiso_mpoly *f,
                                      const rootiso_algebraic *const *point,
                                      size_t len,
                                      const rootiso_options *options);

/**
 * As `rootiso_isolate_at`, for all the complex roots. Release `*out` with `rootiso_disks_free`.
 */
rootiso_status rootiso_isolate_complex_at(rootiso_disks **out,
                                          const rootiso_mpoly *f,
                                          const rootiso_algebraic *const *point,
                                          size_t len,
                                          const rootiso_options *options);

/**
 * Sets `*sign` to the sign, -1 or 1, of the polynomial between root `gap - 1` and root `gap`. Gap 0 lies below the
 * first root, and gap `rootiso_roots_len` above the last. Only the results of `rootiso_isolate_at` and
 * `rootiso_isolate_lazard` have signs: others give `ROOTISO_UNSUPPORTED`.
 */
rootiso_status rootiso_roots_get_sign(const rootiso_roots *roots,
                                      size_t gap,
                                      int *sign);

/**
 * The sum.
 */
rootiso_status rootiso_mpoly_add(rootiso_mpoly **out,
                                 const rootiso_mpoly *f,
                                 const rootiso_mpoly *g,
                                 const rootiso_options *options);

/**
 * `f` less `g`.
 */
rootiso_status rootiso_mpoly_sub(rootiso_mpoly **out,
                                 const rootiso_mpoly *f,
                                 const rootiso_mpoly *g,
                                 const rootiso_options *options);

/**
 * The negation.
 */
rootiso_status rootiso_mpoly_neg(rootiso_mpoly **out, const rootiso_mpoly *f, const rootiso_options *options);

/**
 * The product. An exponent that would pass 2^32 - 1 gives `ROOTISO_LIMIT`, here and in every other call.
 */
rootiso_status rootiso_mpoly_mul(rootiso_mpoly **out,
                                 const rootiso_mpoly *f,
                                 const rootiso_mpoly *g,
                                 const rootiso_options *options);

/**
 * The power, where 0^0 is 1.
 */
rootiso_status rootiso_mpoly_pow(rootiso_mpoly **out,
                                 const rootiso_mpoly *f,
                                 uint32_t exponent,
                                 const rootiso_options *options);

/**
 * The quotient of `f` by `g` over the integers. It gives `ROOTISO_INVALID_ARGUMENT` if `g` is zero or does
 * not divide.
 */
rootiso_status rootiso_mpoly_div(rootiso_mpoly **out,
                                 const rootiso_mpoly *f,
                                 const rootiso_mpoly *g,
                                 const rootiso_options *options);

/**
 * The partial derivative.
 */
rootiso_status rootiso_mpoly_derivative(rootiso_mpoly **out,
                                        const rootiso_mpoly *f,
                                        size_t variable,
                                        const rootiso_options *options);

/**
 * The coefficient of `variable` to the `power`, a polynomial in the other variables.
 */
rootiso_status rootiso_mpoly_coefficient(rootiso_mpoly **out,
                                         const rootiso_mpoly *f,
                                         size_t variable,
                                         uint32_t power,
                                         const rootiso_options *options);

/**
 * `f` without its terms of the highest degree in `variable`.
 */
rootiso_status rootiso_mpoly_reductum(rootiso_mpoly **out,
                                      const rootiso_mpoly *f,
                                      size_t variable,
                                      const rootiso_options *options);

/**
 * `f` with a rational `value` for `variable`, as `*out` over `denominator`. That is the denominator of `value` in
 * lowest terms to the power of the degree in `variable`, so it is positive.
 */
rootiso_status rootiso_mpoly_substitute(rootiso_mpoly **out,
                                        mpz_ptr denominator,
                                        const rootiso_mpoly *f,
                                        size_t variable,
                                        mpq_srcptr value,
                                        const rootiso_options *options);

/**
 * The polynomial in `variables` variables that has variable `places[v]` where `f` has v. `places` has an entry for
 * each variable of `f`. Variables may share a place, and the place of one that does not occur is ignored.
 */
rootiso_status rootiso_mpoly_reorder(rootiso_mpoly **out,
                                     const rootiso_mpoly *f,
                                     const size_t *places,
                                     size_t variables,
                                     const rootiso_options *options);

/**
 * The sum of `terms` terms, where `exponents[t * variables + v]` is that of variable v in term t. Terms may come
 * in any order, repeat, or be 0. Release `*out` with `rootiso_mpoly_free`, as for every call that makes one.
 */
rootiso_status rootiso_mpoly_new(rootiso_mpoly **out,
                                 const mpz_t *coeffs,
                                 const uint32_t *exponents,
                                 size_t terms,
                                 size_t variables);

/**
 * A copy, which outlives the list that `f` may belong to.
 */
rootiso_status rootiso_mpoly_copy(rootiso_mpoly **out, const rootiso_mpoly *f);

/**
 * The number of non-zero terms, or 0 if `f` is NULL.
 */
size_t rootiso_mpoly_len(const rootiso_mpoly *f);

/**
 * The number of variables that `f` was made with, or 0 if it is NULL. Some may not occur.
 */
size_t rootiso_mpoly_variables(const rootiso_mpoly *f);

/**
 * The coefficient of a term, and its exponents: one for each variable.
 */
rootiso_status rootiso_mpoly_get(const rootiso_mpoly *f, size_t term, mpz_ptr coeff, uint32_t *exponents);

/**
 * The degree in `variable`, which is -1 for the zero polynomial.
 */
rootiso_status rootiso_mpoly_degree(const rootiso_mpoly *f, size_t variable, int64_t *degree);

/**
 * 1 if `f` and `g` have the same number of variables and the same terms. It is 0 if not, or if either is NULL.
 */
int rootiso_mpoly_equal(const rootiso_mpoly *f,
                        const rootiso_mpoly *g);

/**
 * A hash that equal polynomials share, or 0 if `f` is NULL. It is the same in every run, but not in every release.
 */
uint64_t rootiso_mpoly_hash(const rootiso_mpoly *f);

/**
 * Releases the polynomial.
 */
void rootiso_mpoly_free(rootiso_mpoly *f);

/**
 * The number of polynomials, or 0 if `list` is NULL.
 */
size_t rootiso_mpolys_len(const rootiso_mpolys *list);

/**
 * Polynomial `i`, which belongs to `list` and must not be freed, and its multiplicity. That is 1 in every list but
 * one of square-free factors.
 */
rootiso_status rootiso_mpolys_get(const rootiso_mpolys *list,
                                  size_t i,
                                  const rootiso_mpoly **factor,
                                  size_t *multiplicity);

/**
 * Releases the list.
 */
void rootiso_mpolys_free(rootiso_mpolys *list);

/**
 * The resultant in `variable`: the determinant of Sylvester's matrix with the rows of `f` first. It is zero
 * if `f` or `g` is. If one is free of the variable, it is that one to the power of the other's degree.
 */
rootiso_status rootiso_mpoly_resultant(rootiso_mpoly **out,
                                       const rootiso_mpoly *f,
                                       const rootiso_mpoly *g,
                                       size_t variable,
                                       const rootiso_options *options);

/**
 * The discriminant in `variable`. For the degree n, it is (-1)^(n(n-1)/2) times the resultant of `f` and its
 * derivative, over the leading coefficient. It is 1 for the degree 1, and zero if the variable does not
 * occur.
 */
rootiso_status rootiso_mpoly_discriminant(rootiso_mpoly **out,
                                          const rootiso_mpoly *f,
                                          size_t variable,
                                          const rootiso_options *options);

/**
 * The principal subresultant coefficients in `variable`, for j from 0 to the lower of the degrees m and n.
 * Entry j is the determinant of the first m + n - 2j columns of the matrix with the rows y^(n-j-1) f, ...,
 * f, y^(m-j-1) g, ..., g, so entry 0 is the resultant. If `f` or `g` is zero, there is one entry, which is
 * zero. Release `*out` with `rootiso_mpolys_free`.
 */
rootiso_status rootiso_mpoly_principal_subresultants(rootiso_mpolys **out,
                                                     const rootiso_mpoly *f,
                                                     const rootiso_mpoly *g,
                                                     size_t variable,
                                                     const rootiso_options *options);

/**
 * The gcd over the integers, content included, with a positive leading coefficient. It is zero only if both
 * are.
 */
rootiso_status rootiso_mpoly_gcd(rootiso_mpoly **out,
                                 const rootiso_mpoly *f,
                                 const rootiso_mpoly *g,
                                 const rootiso_options *options);

/**
 * The gcd of the coefficients in `variable`, as `rootiso_mpoly_gcd` gives it.
 */
rootiso_status rootiso_mpoly_content(rootiso_mpoly **out,
                                     const rootiso_mpoly *f,
                                     size_t variable,
                                     const rootiso_options *options);

/**
 * `f` over its content in `variable`. It keeps the sign of `f`, and is zero if `f` is.
 */
rootiso_status rootiso_mpoly_primitive_part(rootiso_mpoly **out,
                                            const rootiso_mpoly *f,
                                            size_t variable,
                                            const rootiso_options *options);

/**
 * The square-free factors, one for each multiplicity that occurs, in ascending order of that. They are
 * primitive over the integers, coprime and not constant, and have positive leading coefficients. Their
 * powers multiply to `f`, up to an integer. A zero `f` gives `ROOTISO_ZERO_POLYNOMIAL`. Release `*out` with
 * `rootiso_mpolys_free`.
 */
rootiso_status rootiso_mpoly_square_free(rootiso_mpolys **out,
                                         const rootiso_mpoly *f,
                                         const rootiso_options *options);

/**
 * The fewest square-free and pairwise coprime polynomials of which each of `count` polynomials is a product of
 * powers, up to an integer. Constants and zeros are passed over. The results are normalised as square-free factors
 * are, and their order does not depend on that of `set`. Release `*out` with `rootiso_mpolys_free`.
 */
rootiso_status rootiso_mpoly_coprime_basis(rootiso_mpolys **out,
                                           const rootiso_mpoly *const *set,
                                           size_t count,
                                           const rootiso_options *options);

/**
 * Reads a polynomial in `variables` variables from UTF-8 text: an expression such as "x^2 y - 3(z + 1)", an
 * equation, or SMT-LIB. Variable v is `names[v]`, or x0, x1 and so on if `names` is NULL. Any other name is an
 * error, and so is a coefficient that is no integer. A message starts with the line and the column.
 */
rootiso_status rootiso_mpoly_read(rootiso_mpoly **out,
                                  const char *text,
                                  const char *const *names,
                                  size_t variables,
                                  const rootiso_options *options);

/**
 * As `rootiso_mpoly_read`, but the variables are the names in the text, in alphabetical order with x2 before x10.
 * `*names` receives them, or NULL on failure. Release it with `rootiso_names_free`.
 */
rootiso_status rootiso_mpoly_read_names(rootiso_mpoly **out,
                                        rootiso_names **names,
                                        const char *text,
                                        const rootiso_options *options);

/**
 * Reads equations or curves, with their denominators cleared. Commas, semicolons or line ends part them, or the text
 * is an msolve file. If `given` is not NULL, it names the `variables` variables. `*names` is as in
 * `rootiso_mpoly_read_names`. Release `*out` with `rootiso_mpolys_free`.
 */
rootiso_status rootiso_mpolys_read(rootiso_mpolys **out,
                                   rootiso_names **names,
                                   const char *text,
                                   const char *const *given,
                                   size_t variables,
                                   const rootiso_options *options);

/**
 * The name of a variable, which belongs to `names`. It is NULL if `names` is, or if there is no such variable.
 */
const char *rootiso_names_get(const rootiso_names *names,
                              size_t variable);

/**
 * Releases the names.
 */
void rootiso_names_free(rootiso_names *names);

/**
 * Writes `f` as a formula such as "3*x^2*y - z + 1", with a NUL, into a buffer of `size` bytes. `names` is as in
 * `rootiso_mpoly_read`. `*needed` is the size that the text needs, and is also set if the buffer is too short.
 * Pass a NULL buffer to learn it.
 */
rootiso_status rootiso_mpoly_get_text(const rootiso_mpoly *f,
                                      const char *const *names,
                                      char *buffer,
                                      size_t size,
                                      size_t *needed,
                                      const rootiso_options *options);

/**
 * The default options. Release them with `rootiso_options_free`.
 */
rootiso_options *rootiso_options_new(void);

/**
 * Releases the options. Results made with them stay valid.
 */
void rootiso_options_free(rootiso_options *options);

/**
 * Forces a method. The default is `ROOTISO_METHOD_AUTO`.
 */
rootiso_status rootiso_options_set_method(rootiso_options *options, rootiso_method method);

/**
 * Chooses how `ROOTISO_METHOD_NORM` isolates the roots of the norm: any method for integer polynomials.
 * The default is `ROOTISO_METHOD_AUTO`; Strzebonski and Tsigaridas use `ROOTISO_METHOD_CONTINUED_FRACTIONS`.
 */
rootiso_status rootiso_options_set_norm_method(rootiso_options *options, rootiso_method method);

/**
 * Allows up to `threads` threads, the caller's included. The default is 1, and 0 means one for each
 * core. With more than one, GMP's allocator must be thread-safe. Results do not depend on the number.
 */
rootiso_status rootiso_options_set_threads(rootiso_options *options, uint32_t threads);

/**
 * Restricts the search to the closed interval from `lo` to `hi`, where NULL is unbounded.
 * If `lo` is above `hi`, it gives `ROOTISO_INVALID_ARGUMENT`.
 */
rootiso_status rootiso_options_set_interval(rootiso_options *options, mpq_srcptr lo, mpq_srcptr hi);

/**
 * Refines every root to a width of at most 2^-bits, or only isolates if `bits` is 0.
 * It replaces a relative precision.
 */
rootiso_status rootiso_options_set_precision(rootiso_options *options, uint64_t bits);

/**
 * Refines every root to a width of at most 2^-bits times the magnitude of every point of its
 * interval, or only isolates if `bits` is 0. It replaces an absolute precision.
 */
rootiso_status rootiso_options_set_relative_precision(rootiso_options *options, uint64_t bits);

/**
 * If `exact` is not 0, every rational root is given exactly, with `lo == hi`.
 */
rootiso_status rootiso_options_set_exact_rationals(rootiso_options *options, int exact);

/**
 * Ends each call with `ROOTISO_TIMEOUT` once it has run for `milliseconds`. The default, 0, means never.
 */
rootiso_status rootiso_options_set_timeout_ms(rootiso_options *options, uint64_t milliseconds);

/**
 * Ends a call with `ROOTISO_LIMIT` before any one step would hold more than `bytes`. 0 restores the default of
 * 4 GiB. Whatever this is, a call also ends so before it outgrows the limits of the process or its container.
 */
rootiso_status rootiso_options_set_memory_limit(rootiso_options *options,
                                                uint64_t bytes);

/**
 * Ends a call with `ROOTISO_PRECISION_EXHAUSTED` before a coefficient callback would be asked for more
 * than `bits` bits. 0 restores the default of 65536. Exact input has no such limit.
 */
rootiso_status rootiso_options_set_precision_limit(rootiso_options *options, uint64_t bits);

/**
 * Makes calls watch `cancel`, or no flag if it is NULL.
 */
rootiso_status rootiso_options_set_cancel(rootiso_options *options, const rootiso_cancel *cancel);

/**
 * Has `callback` called with `data` about every 10 ms of a long call, on the calling thread.
 * NULL removes it.
 */
rootiso_status rootiso_options_set_progress(rootiso_options *options,
                                            rootiso_progress_fn callback,
                                            void *data);

/**
 * Isolates the real roots of a polynomial with `len` coefficients that `callback` approximates.
 * Refining or rounding a root may call it again, on the thread that asks, so `data` must stay valid
 * until `*out` is freed.
 *
 * Approximations cannot show that a number is zero. So the leading coefficient must not be, and the
 * roots that are searched for must be simple and not on an end of the search interval. Otherwise the
 * call ends with `ROOTISO_PRECISION_EXHAUSTED` at the options' precision limit. So does asking for a
 * relative precision of a root that is 0, or rounding a root that is exactly a tie.
 */
rootiso_status rootiso_isolate_oracle(rootiso_roots **out,
                                      rootiso_oracle_fn callback,
                                      void *data,
                                      size_t len,
                                      const rootiso_options *options);

/**
 * A rational number for a caller without GMP, which any call takes as an input or fills as an output.
 * `text` is read exactly, and is like "-12", "3/4", "1.5e-30" or "-0x1f/0x10". A decimal exponent past
 * 10^6 gives `ROOTISO_LIMIT`. Release `*out` with `rootiso_rational_free`.
 */
rootiso_status rootiso_rational_from_text(mpq_ptr *out, const char *text, const rootiso_options *options);

/**
 * Sets `x` to `coeffs[i]`, with which a caller without GMP reads a polynomial that the library has made.
 */
rootiso_status rootiso_rational_set_coeff(mpq_ptr x, const mpz_t *coeffs, size_t len, size_t i);

/**
 * Writes `x` exactly, and a NUL: like "-31/16" or "5" if `base` is 10, and like "-0x1f/0x10" or "0x5", in
 * linear time, if it is 16. `*needed` is a size that will do; to get it first, pass a NULL `buffer`.
 */
rootiso_status rootiso_rational_get_text(mpq_srcptr x, int base, char *buffer, size_t size, size_t *needed);

/**
 * The greatest double that is at most `x`, and the least that is at least `x`. Either may be infinite.
 */
rootiso_status rootiso_rational_get_bounds(mpq_srcptr x, double *lo, double *hi);

/**
 * Releases a number that `rootiso_rational_from_text` has made, and no other.
 */
void rootiso_rational_free(mpq_ptr x);

/**
 * As `rootiso_roots_get`, with the ends rounded outward to doubles, which may be infinite. The interval
 * still holds its root, but may meet others. After a relative precision of 53 bits, at most one double
 * lies strictly between the ends.
 */
rootiso_status rootiso_roots_get_bounds(const rootiso_roots *roots,
                                        size_t i,
                                        double *lo,
                                        double *hi,
                                        size_t *multiplicity);

/**
 * A box that holds root `i`, with its sides rounded outward to doubles, which may be infinite. It may meet
 * other boxes. Both imaginary bounds are 0 if the root is proved to be real.
 */
rootiso_status rootiso_disks_get_bounds(const rootiso_disks *disks,
                                        size_t i,
                                        double *re_lo,
                                        double *re_hi,
                                        double *im_lo,
                                        double *im_hi,
                                        size_t *multiplicity);

/**
 * As `rootiso_isolate`, for machine integers.
 */
rootiso_status rootiso_isolate_int64(rootiso_roots **out,
                                     const int64_t *coeffs,
                                     size_t len,
                                     const rootiso_options *options);

/**
 * As `rootiso_isolate`, with a text for each coefficient, as `rootiso_rational_from_text` reads it.
 */
rootiso_status rootiso_isolate_text(rootiso_roots **out,
                                    const char *const *coeffs,
                                    size_t len,
                                    const rootiso_options *options);

/**
 * A copy of `len` machine integers, zeros included. Release `*out` with `rootiso_vector_free`.
 */
rootiso_status rootiso_vector_from_int64(rootiso_vector **out,
                                         const int64_t *coeffs,
                                         size_t len,
                                         const rootiso_options *options);

/**
 * The numbers in `len` texts, as `rootiso_rational_from_text` reads them, times their least common
 * denominator, which moves no root. Release `*out` with `rootiso_vector_free`.
 */
rootiso_status rootiso_vector_from_text(rootiso_vector **out,
                                        const char *const *coeffs,
                                        size_t len,
                                        const rootiso_options *options);

/**
 * The integers from index `start` on, which belong to `vector` and can be passed to any call. It is NULL if
 * `vector` is, or if `start` is past its length. Real and imaginary parts must share one vector, so that
 * they are scaled alike.
 */
const mpz_t *rootiso_vector_coeffs(const rootiso_vector *vector, size_t start);

/**
 * Releases the vector.
 */
void rootiso_vector_free(rootiso_vector *vector);

/**
 * Polylines within `window`, which has four entries: the least and the greatest x, and the same for y. Each point of a
 * polyline is within `tolerance` of its piece of an edge, and each point of the piece is within that of the polyline.
 * Polylines meet only in shared vertices, and keep the order of the edges. Release `*out` with `rootiso_polylines_free`.
 */
rootiso_status rootiso_topology_get_polylines(rootiso_polylines **out,
                                              const rootiso_topology *topology,
                                              const mpq_srcptr *window,
                                              mpq_srcptr tolerance,
                                              const rootiso_options *options);

/**
 * The number of polylines, or 0 if `polylines` is NULL.
 */
size_t rootiso_polylines_len(const rootiso_polylines *polylines);

/**
 * The cell of polyline `i`, and the number of its corners. A vertex has one, which its edges repeat exactly.
 */
rootiso_status rootiso_polylines_get(const rootiso_polylines *polylines,
                                     size_t i,
                                     int *dimension,
                                     size_t *index,
                                     size_t *len);

/**
 * Corner `k` of polyline `i`, exactly.
 */
rootiso_status rootiso_polylines_get_corner(const rootiso_polylines *polylines,
                                            size_t i,
                                            size_t k,
                                            mpq_ptr x,
                                            mpq_ptr y);

/**
 * Writes the nearest doubles of x and y for each corner of polyline `i`. Rounding may close a gap that is narrower than
 * the spacing of doubles.
 */
rootiso_status rootiso_polylines_get_doubles(const rootiso_polylines *polylines,
                                             size_t i,
                                             double *xy);

/**
 * Releases the polylines.
 */
void rootiso_polylines_free(rootiso_polylines *polylines);

/**
 * A picture of `window`, which is as for polylines, or NULL to show all the vertices and bounded edges. The vertices are
 * marked by their kind, and details that are too small to see are shown again magnified. `title`, `x_name` and `y_name`
 * are UTF-8 text. Release `*out` with `rootiso_svg_free`.
 */
rootiso_status rootiso_topology_draw(rootiso_svg **out,
                                     const rootiso_topology *topology,
                                     const mpq_srcptr *window,
                                     const char *title,
                                     const char *x_name,
                                     const char *y_name,
                                     const rootiso_options *options);

/**
 * The text of the document, which belongs to `svg`, or NULL if that is NULL.
 */
const char *rootiso_svg_text(const rootiso_svg *svg);

/**
 * Releases the document.
 */
void rootiso_svg_free(rootiso_svg *svg);

/**
 * The distinct real solutions of `count` equations. At most two variables occur in them, or else they are triangular:
 * in some order of the variables, each has an equation in itself and those before it. Any other system gives
 * `ROOTISO_UNSUPPORTED`, and one with infinitely many real solutions gives `ROOTISO_INFINITE`. Release `*out` with
 * `rootiso_points_free`.
 */
rootiso_status rootiso_solve(rootiso_points **out,
                             const rootiso_mpoly *const *system,
                             size_t count,
                             const rootiso_options *options);

/**
 * As `rootiso_solve`, within a closed box. Only the solutions in it need be finitely many. `lo` and `hi` have an entry
 * for each of the `variables` variables, which is NULL for no bound.
 */
rootiso_status rootiso_solve_within(rootiso_points **out,
                                    const rootiso_mpoly *const *system,
                                    size_t count,
                                    const mpq_srcptr *lo,
                                    const mpq_srcptr *hi,
                                    size_t variables,
                                    const rootiso_options *options);

/**
 * The number of solutions, or 0 if `points` is NULL.
 */
size_t rootiso_points_len(const rootiso_points *points);

/**
 * The value of a variable in solution `i`. Release `*out` with `rootiso_algebraic_free`.
 */
rootiso_status rootiso_points_get(rootiso_algebraic **out,
                                  const rootiso_points *points,
                                  size_t i,
                                  size_t variable);

/**
 * The intersection multiplicity of solution `i`, for two equations in two variables. A point of a common factor gives
 * `ROOTISO_INFINITE`.
 */
rootiso_status rootiso_points_get_multiplicity(const rootiso_points *points,
                                               size_t i,
                                               size_t *multiplicity,
                                               const rootiso_options *options);

/**
 * Releases the solutions.
 */
void rootiso_points_free(rootiso_points *points);

/**
 * The exact x or y of a vertex. Release `*out` with `rootiso_algebraic_free`.
 */
rootiso_status rootiso_topology_get_coordinate(rootiso_algebraic **out,
                                               const rootiso_topology *topology,
                                               size_t vertex,
                                               size_t variable,
                                               const rootiso_options *options);

/**
 * What x or y tends to at end 0 or 1 of an edge. If that is a number, `*infinity` is 0, and `*out` must be released
 * with `rootiso_algebraic_free`. Otherwise `*infinity` is -1 or 1, and `*out` is NULL. At an end at infinity, a number is
 * an asymptote.
 */
rootiso_status rootiso_topology_get_limit(rootiso_algebraic **out,
                                          int *infinity,
                                          const rootiso_topology *topology,
                                          size_t edge,
                                          size_t end,
                                          size_t variable,
                                          const rootiso_options *options);

/**
 * The cell in which a point lies.
 */
rootiso_status rootiso_topology_locate(const rootiso_topology *topology,
                                       const rootiso_algebraic *x,
                                       const rootiso_algebraic *y,
                                       int *dimension,
                                       size_t *index,
                                       const rootiso_options *options);

/**
 * The fibre above `x`. Release `*out` with `rootiso_column_free`.
 */
rootiso_status rootiso_topology_get_fibre(rootiso_column **out,
                                          const rootiso_topology *topology,
                                          const rootiso_algebraic *x,
                                          const rootiso_options *options);

/**
 * The number of points, or 0 if `column` is NULL.
 */
size_t rootiso_column_len(const rootiso_column *column);

/**
 * The y of point `i`. Release `*out` with `rootiso_algebraic_free`.
 */
rootiso_status rootiso_column_get(rootiso_algebraic **out, const rootiso_column *column, size_t i);

/**
 * Cell `k` along the line. Cell `2i + 1` is that of point `i`. Those of even `k`, up to twice the number of points, are
 * faces, or edges if the line belongs to a curve.
 */
rootiso_status rootiso_column_get_cell(const rootiso_column *column,
                                       size_t k,
                                       int *dimension,
                                       size_t *index);

/**
 * Releases the fibre.
 */
void rootiso_column_free(rootiso_column *column);

/**
 * A graph that is isotopic to the union of `count` curves. Each is a polynomial in two variables that is not zero. They
 * may have repeated and shared factors. Release `*out` with `rootiso_topology_free`.
 */
rootiso_status rootiso_topology_new(rootiso_topology **out,
                                    const rootiso_mpoly *const *curves,
                                    size_t count,
                                    const rootiso_options *options);

/**
 * The number of vertices, or 0 if `topology` is NULL.
 */
size_t rootiso_topology_vertices_len(const rootiso_topology *topology);

/**
 * The number of edges, or 0 if `topology` is NULL.
 */
size_t rootiso_topology_edges_len(const rootiso_topology *topology);

/**
 * The number of faces, or 0 if `topology` is NULL.
 */
size_t rootiso_topology_faces_len(const rootiso_topology *topology);

/**
 * The number of connected components of the curves, or 0 if `topology` is NULL.
 */
size_t rootiso_topology_components_len(const rootiso_topology *topology);

/**
 * The kind of vertex `i`, and its component.
 */
rootiso_status rootiso_topology_get_vertex(const rootiso_topology *topology,
                                           size_t i,
                                           uint32_t *kind,
                                           size_t *component);

/**
 * The edges that end at vertex `i`, counterclockwise, starting straight down.
 */
rootiso_status rootiso_topology_get_vertex_edges(const rootiso_topology *topology,
                                                 size_t i,
                                                 const size_t **edges,
                                                 size_t *len);

/**
 * The positions of the curves through vertex `i`, ascending.
 */
rootiso_status rootiso_topology_get_vertex_curves(const rootiso_topology *topology,
                                                  size_t i,
                                                  const size_t **curves,
                                                  size_t *len);

/**
 * The vertices at the left and the right end of edge `i`, or at the lower and the upper if it is vertical. An end at
 * infinity is no vertex: its index is `SIZE_MAX`.
 */
rootiso_status rootiso_topology_get_edge(const rootiso_topology *topology,
                                         size_t i,
                                         size_t *from,
                                         size_t *to);

/**
 * Whether edge `i` is vertical, its component, and the faces to its left and right, looking from its first end.
 */
rootiso_status rootiso_topology_get_edge_place(const rootiso_topology *topology,
                                               size_t i,
                                               int *is_vertical,
                                               size_t *component,
                                               size_t *left,
                                               size_t *right);

/**
 * The positions of the curves that carry edge `i`, ascending.
 */
rootiso_status rootiso_topology_get_edge_curves(const rootiso_topology *topology,
                                                size_t i,
                                                const size_t **curves,
                                                size_t *len);

/**
 * Sets `*is_bounded` to 1 if component `i` is bounded, and otherwise to 0.
 */
rootiso_status rootiso_topology_component_is_bounded(const rootiso_topology *topology,
                                                     size_t i,
                                                     int *is_bounded);

/**
 * Sets `*is_bounded` to 1 if face `i` is bounded, and otherwise to 0.
 */
rootiso_status rootiso_topology_face_is_bounded(const rootiso_topology *topology, size_t i, int *is_bounded);

/**
 * Releases the topology.
 */
void rootiso_topology_free(rootiso_topology *topology);

/**
 * The number of coefficients: 0 for the zero polynomial, or if `poly` is NULL.
 */
size_t rootiso_poly_len(const rootiso_poly *poly);

/**
 * The coefficients, which belong to `poly` and can be passed to any call, or NULL if `poly` is.
 */
const mpz_t *rootiso_poly_coeffs(const rootiso_poly *poly);

/**
 * Releases the polynomial.
 */
void rootiso_poly_free(rootiso_poly *poly);

/**
 * The resultant in y of two polynomials, as a polynomial in x: the determinant of Sylvester's matrix
 * with the rows of `f` first. `f[i * f_x_len + j]` multiplies y^i x^j, and so for `g`. Zero leading
 * rows do not count towards a degree. The resultant is zero if `f` or `g` is, and 1 if both are free of y.
 * Release `*out` with `rootiso_poly_free`.
 */
rootiso_status rootiso_resultant(rootiso_poly **out,
                                 const mpz_t *f,
                                 size_t f_y_len,
                                 size_t f_x_len,
                                 const mpz_t *g,
                                 size_t g_y_len,
                                 size_t g_x_len,
                                 const rootiso_options *options);

/**
 * The square-free decomposition: coprime, square-free, primitive factors of positive degree with
 * positive leading coefficients, in ascending order of multiplicity. Their powers multiply to the
 * polynomial, up to a constant. Release `*out` with `rootiso_factors_free`.
 */
rootiso_status rootiso_square_free(rootiso_factors **out,
                                   const mpz_t *coeffs,
                                   size_t len,
                                   const rootiso_options *options);

/**
 * As `rootiso_square_free`, but the factors are irreducible over the integers. Those of one multiplicity
 * ascend by degree, and then by their coefficients from the leading one down.
 */
rootiso_status rootiso_factor(rootiso_factors **out,
                              const mpz_t *coeffs,
                              size_t len,
                              const rootiso_options *options);

/**
 * The number of factors, or 0 if `factors` is NULL.
 */
size_t rootiso_factors_len(const rootiso_factors *factors);

/**
 * Factor `i`, which belongs to `factors` and must not be freed, and its multiplicity.
 */
rootiso_status rootiso_factors_get(const rootiso_factors *factors,
                                   size_t i,
                                   const rootiso_poly **factor,
                                   size_t *multiplicity);

/**
 * Releases the factors.
 */
void rootiso_factors_free(rootiso_factors *factors);

/**
 * The disk with the centre `re + i im`. A radius that is not positive gives `ROOTISO_INVALID_ARGUMENT`.
 * Release `*out` with `rootiso_region_free`.
 */
rootiso_status rootiso_region_disk(rootiso_region **out, mpq_srcptr re, mpq_srcptr im, mpq_srcptr radius);

/**
 * The half-plane `a Re(z) + b Im(z) < c`; for the left half-plane, pass 1, 0 and 0. If `a` and `b` are
 * both zero, it gives `ROOTISO_INVALID_ARGUMENT`. Release `*out` with `rootiso_region_free`.
 */
rootiso_status rootiso_region_half_plane(rootiso_region **out, mpq_srcptr a, mpq_srcptr b, mpq_srcptr c);

/**
 * The rectangle `re_lo < Re(z) < re_hi`, `im_lo < Im(z) < im_hi`. An empty one gives
 * `ROOTISO_INVALID_ARGUMENT`. Release `*out` with `rootiso_region_free`.
 */
rootiso_status rootiso_region_rectangle(rootiso_region **out,
                                        mpq_srcptr re_lo,
                                        mpq_srcptr re_hi,
                                        mpq_srcptr im_lo,
                                        mpq_srcptr im_hi);

/**
 * Releases a region.
 */
void rootiso_region_free(rootiso_region *region);

/**
 * Counts exactly the complex roots that are strictly inside the region, on its boundary and strictly
 * outside it. A root counts as often as it repeats, so the three add up to the degree. The polynomial and
 * the options are as for `rootiso_isolate_complex`.
 */
rootiso_status rootiso_count_in_region(size_t *inside,
                                       size_t *on,
                                       size_t *outside,
                                       const mpz_t *re,
                                       const mpz_t *im,
                                       size_t len,
                                       const rootiso_region *region,
                                       const rootiso_options *options);

/**
 * As `rootiso_count_in_region`, for roots that are already isolated, whatever their coefficients were.
 * Oracles cannot show that a root is on the boundary: that gives `ROOTISO_PRECISION_EXHAUSTED`.
 */
rootiso_status rootiso_disks_count_in_region(const rootiso_disks *disks,
                                             const rootiso_region *region,
                                             size_t *inside,
                                             size_t *on,
                                             size_t *outside,
                                             const rootiso_options *options);

/**
 * The number of distinct roots, or 0 if `roots` is NULL.
 */
size_t rootiso_roots_len(const rootiso_roots *roots);

/**
 * The interval of root `i`, and its multiplicity.
 */
rootiso_status rootiso_roots_get(const rootiso_roots *roots,
                                 size_t i,
                                 mpq_ptr lo,
                                 mpq_ptr hi,
                                 size_t *multiplicity);

/**
 * The double nearest to root `i`, the even one in a tie. Past the range of doubles it is infinite or zero.
 */
rootiso_status rootiso_roots_get_double(const rootiso_roots *roots,
                                        size_t i,
                                        double *value,
                                        const rootiso_options *options);

/**
 * Root `i` correctly rounded to `digits` significant decimal digits, such as "-1.4142", "0.00125" or
 * "6.02e+23"; zero is "0". The text and a NUL go into `buffer`, for which `digits + 32` bytes always do.
 */
rootiso_status rootiso_roots_get_decimal(const rootiso_roots *roots,
                                         size_t i,
                                         size_t digits,
                                         char *buffer,
                                         size_t size,
                                         const rootiso_options *options);

/**
 * One counter of the call that made `roots`.
 */
rootiso_status rootiso_roots_get_statistic(const rootiso_roots *roots,
                                           rootiso_statistic statistic,
                                           uint64_t *value);

/**
 * Narrows the interval of root `i` to a width of at most 2^-bits.
 */
rootiso_status rootiso_roots_refine(rootiso_roots *roots,
                                    size_t i,
                                    uint64_t bits,
                                    const rootiso_options *options);

/**
 * Narrows the interval of root `i` to a width of at most 2^-bits times the magnitude of its points.
 */
rootiso_status rootiso_roots_refine_relative(rootiso_roots *roots,
                                             size_t i,
                                             uint64_t bits,
                                             const rootiso_options *options);

/**
 * As `rootiso_roots_refine`, for every root.
 */
rootiso_status rootiso_roots_refine_all(rootiso_roots *roots, uint64_t bits, const rootiso_options *options);

/**
 * As `rootiso_roots_refine_relative`, for every root.
 */
rootiso_status rootiso_roots_refine_all_relative(rootiso_roots *roots,
                                                 uint64_t bits,
                                                 const rootiso_options *options);

/**
 * Releases the roots.
 */
void rootiso_roots_free(rootiso_roots *roots);

/**
 * The cause of this thread's last failure, in UTF-8, or "" if it has had none. The text belongs to
 * the library and holds until the thread's next failure.
 */
const char *rootiso_last_error(void);

/**
 * Reads a polynomial in one variable from UTF-8 text: an expression such as "x^5 - 3x + 1", a list of
 * coefficients from the constant term up, SMT-LIB, or a file of MPSolve or msolve. The format is detected.
 * A text that cannot be read gives `ROOTISO_INVALID_ARGUMENT`, with a message that starts with the line and the
 * column. One that could have been read in another way has warnings: show them to the user.
 * Release `*out` with `rootiso_reading_free`.
 */
rootiso_status rootiso_read(rootiso_reading **out,
                            const char *text,
                            const rootiso_options *options);

/**
 * As `rootiso_read`, for `size` bytes of UTF-8, UTF-16 or UTF-32, with settings. `format` is "expression", "list",
 * "smtlib", "singular", "pol" or "msolve", or NULL to detect it. A non-zero `reverse` says that the text is a list
 * that starts with the leading coefficient. `alpha` is NULL, or the name of an algebraic number in the coefficients.
 */
rootiso_status rootiso_read_as(rootiso_reading **out,
                               const char *text,
                               size_t size,
                               const char *format,
                               int reverse,
                               const char *alpha,
                               const rootiso_options *options);

/**
 * The coefficients times their common denominator, from the constant term up. They belong to `reading`, and can be
 * passed to any call. `*len` is 0 for the zero polynomial, and `*im` is NULL if the coefficients are real.
 * It fails if they are irrational, or if they are complex and `im` is NULL.
 */
rootiso_status rootiso_reading_get_coeffs(const rootiso_reading *reading,
                                          const mpz_t **re,
                                          const mpz_t **im,
                                          size_t *len);

/**
 * The coefficients as `rootiso_isolate_extension` takes them: `rows[i * x_len + j]` over the common denominator
 * multiplies variable^i alpha^j. They belong to `reading`. It fails if they are complex or hold other constants.
 */
rootiso_status rootiso_reading_get_rows(const rootiso_reading *reading,
                                        const mpz_t **rows,
                                        size_t *y_len,
                                        size_t *x_len);

/**
 * The common denominator, as an array of one positive integer that belongs to `reading`, or NULL if that is.
 */
const mpz_t *rootiso_reading_denominator(const rootiso_reading *reading);

/**
 * How the text was read. `*variable` is the name of the variable, or NULL if the text has none, and `*format` the
 * name of the format; both belong to `reading`. `*reversed` says whether a list was read from the leading
 * coefficient down. `*quotient` says whether the text divides by its variable: the polynomial is then its
 * numerator, without the roots at which a divisor is zero.
 */
rootiso_status rootiso_reading_describe(const rootiso_reading *reading,
                                        size_t *degree,
                                        const char **variable,
                                        const char **format,
                                        int *reversed,
                                        int *quotient);

/**
 * The number of warnings, or 0 if `reading` is NULL.
 */
size_t rootiso_reading_warnings_len(const rootiso_reading *reading);

/**
 * Warning `i`: its message in UTF-8, which belongs to `reading`, and its line and its column in characters, both
 * counted from 1. `*severe` says that data was left out which another program would read.
 */
rootiso_status rootiso_reading_get_warning(const rootiso_reading *reading,
                                           size_t i,
                                           const char **message,
                                           size_t *line,
                                           size_t *column,
                                           int *severe);

/**
 * As `rootiso_isolate`, for any real coefficients that hold no alpha. With pi, e or several radicals among them,
 * the limits of `rootiso_isolate_oracle` apply to every root but 0. The result does not need `reading`.
 */
rootiso_status rootiso_reading_isolate(rootiso_roots **out,
                                       const rootiso_reading *reading,
                                       const rootiso_options *options);

/**
 * As `rootiso_reading_isolate`, for the complex roots. The coefficients may be complex.
 */
rootiso_status rootiso_reading_isolate_complex(rootiso_disks **out,
                                               const rootiso_reading *reading,
                                               const rootiso_options *options);

/**
 * Releases the reading.
 */
void rootiso_reading_free(rootiso_reading *reading);

/**
 * The value of a text that is a real algebraic constant, such as "sqrt(2) + cos(pi/7)". Any other text gives
 * `ROOTISO_INVALID_ARGUMENT`. Release `*out` with `rootiso_algebraic_free`.
 */
rootiso_status rootiso_reading_get_algebraic(rootiso_algebraic **out,
                                             const rootiso_reading *reading,
                                             const rootiso_options *options);

/**
 * The version of the library that is running, in the form of `ROOTISO_VERSION`. The text is constant.
 */
const char *rootiso_version(void);

/**
 * The version of the library that is running, in the form of `ROOTISO_VERSION_NUMBER`. If it is at least
 * that, the library has everything that the header declares.
 */
uint32_t rootiso_version_number(void);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* ROOTISO_H */
