/* CGAL on curves and systems, in its fastest configuration: bitstream Descartes, quadratic refinement, NTL's gcd, and
 * the modular resultant for short coefficients. It keeps every curve that it has analysed, so only its first call on
 * a problem can be timed. Another small problem warms it up. */
extern "C" {
#include "plane.h"
}

#define CGAL_USE_MPFI 1
#include <CGAL/Gmpz.h>
#include <CGAL/Polynomial.h>
#include <CGAL/polynomial_utils.h>
#include <NTL/ZZX.h>

using Z = CGAL::Gmpz;
using InX = CGAL::Polynomial<Z>;
using InXY = CGAL::Polynomial<InX>;

namespace CGAL::internal {

template <> inline InX gcd_utcf_(const InX &a, const InX &b) {
    NTL::ZZX polys[2];
    std::vector<unsigned char> bytes;
    for (int k = 0; k < 2; k++)
        for (int power = (k ? b : a).degree(); power >= 0; power--) {
            const Z c = (k ? b : a)[power];
            size_t len = 0;
            bytes.resize(c.bit_size() / 8 + 1);
            mpz_export(bytes.data(), &len, -1, 1, 0, 0, c.mpz());
            SetCoeff(polys[k], power, NTL::ZZFromBytes(bytes.data(), long(len)) * int(c.sign()));
        }
    const NTL::ZZX common = NTL::GCD(polys[0], polys[1]);
    std::vector<Z> coefficients;
    for (long power = 0; power <= deg(common); power++) {
        Z size;
        bytes.resize(NumBytes(common[power]));
        BytesFromZZ(bytes.data(), common[power], long(bytes.size()));
        mpz_import(size.mpz(), bytes.size(), -1, 1, 0, 0, bytes.data());
        coefficients.push_back(size * int(NTL::sign(common[power])));
    }
    return coefficients.size() > 1 ? canonicalize(InX(coefficients.begin(), coefficients.end())) : InX(1);
}

template <> inline InX resultant_decompose(const InXY &f, const InXY &g, Tag_false) {
    const auto is_short = [&](const Z &c) { return int(c.bit_size()) + 8 <= f.degree(); };
    if (std::all_of(f.begin(), f.end(), [&](const InX &row) { return std::all_of(row.begin(), row.end(), is_short); }))
        return resultant_modularize(f, g, Tag_true());
    return resultant_modularize(f, g, Tag_false());
}

} // namespace CGAL::internal

#include <CGAL/Algebraic_kernel_d/Algebraic_real_quadratic_refinement_rep_bfi.h>
#include <CGAL/Algebraic_kernel_d/Bitstream_coefficient_kernel.h>
#include <CGAL/Algebraic_kernel_d/Bitstream_descartes.h>
#include <CGAL/Algebraic_kernel_d/Bitstream_descartes_rndl_tree_traits.h>
#include <CGAL/Arr_algebraic_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>

using Refinement = CGAL::internal::Algebraic_real_quadratic_refinement_rep_bfi<Z, CGAL::Gmpq>;
using Bits = CGAL::internal::Bitstream_descartes_rndl_tree_traits<CGAL::internal::Bitstream_coefficient_kernel<Z>>;
using Line = CGAL::Algebraic_kernel_d_1<Z, CGAL::Gmpq, Refinement, CGAL::internal::Bitstream_descartes<Bits>>;
using Plane = CGAL::Algebraic_curve_kernel_2<Line>;
using Arcs = CGAL::Curved_kernel_via_analysis_2<Plane>;

struct problem {
    std::vector<InXY> curves;
};

static int solves;

/* The faces of one curve. All ends at infinity are vertex 0, and each edge that closes a cycle adds a face. */
static size_t faces_of(const Plane::Curve_analysis_2 &curve) {
    std::vector<size_t> leader = {0}, left(curve.status_line_of_interval(0).number_of_events(), 0);
    size_t faces = 1;
    const auto connect = [&](size_t a, size_t b) {
        for (size_t *v : {&a, &b})
            while (leader[*v] != *v)
                *v = leader[*v];
        faces += a == b;
        leader[a] = b;
    };
    for (int event = 0; event < curve.number_of_status_lines_with_event(); event++) {
        const auto fibre = curve.status_line_at_event(event);
        std::vector<size_t> right;
        size_t used = 0, previous = 0;
        for (int k = -1; k <= fibre.number_of_events(); k++) {
            const bool is_finite = k >= 0 && k < fibre.number_of_events();
            const auto [in, out] = is_finite ? fibre.number_of_incident_branches(k)
                                   : k < 0   ? fibre.number_of_branches_approaching_minus_infinity()
                                             : fibre.number_of_branches_approaching_plus_infinity();
            const size_t vertex = is_finite ? leader.emplace_back(leader.size()) : 0;
            for (int arc = 0; arc < in; arc++)
                connect(left.at(used++), vertex);
            right.insert(right.end(), out, vertex);
            if (k >= 0 && fibre.covers_line())
                connect(std::exchange(previous, vertex), vertex);
        }
        left = right;
    }
    for (size_t vertex : left)
        connect(vertex, 0);
    return faces;
}

static size_t count(std::vector<InXY> polys) {
    const Plane &plane = Plane::get_static_instance();
    for (InXY &f : polys)
        if (!CGAL::is_square_free(f) || !CGAL::is_square_free(CGAL::univariate_content_up_to_constant_factor(f)))
            f = CGAL::make_square_free(f);
    if (solves) {
        std::vector<std::pair<Plane::Algebraic_real_2, Plane::Multiplicity_type>> found;
        plane.solve_2_object()(polys.at(0), polys.at(1), std::back_inserter(found));
        return found.size();
    }
    std::vector<Arcs::Curve_2> curves;
    std::transform(polys.begin(), polys.end(), std::back_inserter(curves), plane.construct_curve_2_object());
    if (curves.size() == 1)
        return faces_of(curves[0]);
    auto *arrangement = new CGAL::Arrangement_2<Arcs>(&Arcs::instance());
    CGAL::insert(*arrangement, curves.begin(), curves.end());
    return arrangement->number_of_faces();
}

void solver_start(const struct settings *settings) {
    solves = is_system(settings);
    const InXY x(InX(Z(0), Z(1))), y(InX(0), InX(1));
    count({x * x + y * y * 3 - 17, x * y + x * 2 - 5});
}

struct problem *solver_read(FILE *file) {
    auto *read = new problem;
    read_length(file);
    for (size_t left = read_length(file); left; left--) {
        const struct terms f = read_terms(file, 2);
        std::vector<std::pair<CGAL::Exponent_vector, Z>> sum;
        for (size_t t = 0; t < f.len; t++)
            sum.push_back({CGAL::Exponent_vector(int(f.exponents[2 * t]), int(f.exponents[2 * t + 1])), Z(f.coefficients[t])});
        read->curves.push_back(CGAL::Polynomial_traits_d<InXY>::Construct_polynomial()(sum.begin(), sum.end()));
    }
    return read;
}

size_t solver_count(struct problem *problem) { return count(problem->curves); }

int main(int argc, char **argv) { return harness_main(argc, argv); }
