// The C++ wrapper, on polynomials whose roots are known.
#include <algorithm>
#include <array>
#include <climits>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <list>
#include <unordered_set>

#include <rootiso.hpp>

#define CHECK(...) ((__VA_ARGS__) ? (void)0 : (std::fprintf(stderr, "line %d: %s\n", __LINE__, #__VA_ARGS__), std::exit(1)))

using integers = std::vector<mpz_class>;
using rootiso::options;

template <class Call> rootiso_status status_of(Call call) {
    try {
        call();
        return ROOTISO_OK;
    } catch (const rootiso::error &failure) {
        CHECK(*failure.what() != '\0');
        return failure.status();
    }
}

static void kinds_of_coefficient() {
    const long array[] = {-2, 0, 1};
    CHECK(rootiso::isolate(array).to_double(1) == std::sqrt(2.0));
    CHECK(rootiso::isolate(std::list<mpz_class>{-2, 0, 1}).to_decimal(0, 6) == "-1.41421");
    CHECK(rootiso::isolate({-0.25, 0.0, 1.0}).to_double(1) == 0.5);
    CHECK(rootiso::isolate({LLONG_MIN, 1LL}).to_double(0) == 0x1p63);
    CHECK(rootiso::isolate({ULLONG_MAX, 1ULL}).to_decimal(0, 20) == "-18446744073709551615");
    const std::array<mpq_class, 2> fractions = {mpq_class(-1, 7), mpq_class(1, 3)};
    CHECK(rootiso::isolate(fractions, options().exact_rationals())[0].lo == mpq_class(3, 7));
    CHECK(rootiso::count(integers{0, -1, 0, 1}, options().interval(0, std::nullopt)) == 2);
}

static void results_are_ranges_that_move() {
    rootiso::roots roots = rootiso::isolate({2, -11, 12, 9});
    roots.refine_all(80);
    const rootiso::roots moved = std::move(roots);
    const std::vector<rootiso::interval> copy(moved.begin(), moved.end());
    CHECK(copy.size() == 2 && copy[1].multiplicity == 2 && 3 * copy[1].lo <= 1 && 3 * copy[1].hi >= 1);
    CHECK((copy[1].hi - copy[1].lo) << 80 <= 1 && rootiso::isolate({1, 0, 1}).empty());
    static_assert(!std::is_copy_constructible_v<rootiso::roots>);
}

static void failures_are_exceptions() {
    CHECK(status_of([] { rootiso::isolate(integers{}); }) == ROOTISO_ZERO_POLYNOMIAL);
    CHECK(status_of([] { rootiso::isolate({-1, 1})[1]; }) == ROOTISO_INVALID_ARGUMENT);
    CHECK(status_of([] { rootiso::isolate({-1, 1}).to_decimal(0, SIZE_MAX); }) == ROOTISO_LIMIT);
    CHECK(status_of([] { options().interval(1, 0); }) == ROOTISO_INVALID_ARGUMENT);
    rootiso::cancel flag;
    flag.request();
    CHECK(status_of([&] { rootiso::isolate({-1, 1}, options().cancel(flag)); }) == ROOTISO_CANCELLED);

    options slow;
    slow.precision(50000000).progress([](double) -> bool { throw 42; });
    int caught = 0;
    try {
        rootiso::isolate({-2, 0, 0, 1}, slow);
    } catch (int value) {
        caught = value;
    }
    slow.progress(nullptr).timeout(std::chrono::milliseconds(1));
    CHECK(caught == 42 && status_of([&] { rootiso::isolate({-2, 0, 0, 1}, slow); }) == ROOTISO_TIMEOUT);
}

static void the_other_families() {
    const auto alpha = rootiso::algebraic::root_of(integers{-2, 0, 1}, 1, 2);
    CHECK(alpha == rootiso::algebraic::root_of(integers{-4, 0, 0, 0, 1}, 0, 9, options().threads(2)));
    const auto square = rootiso::isolate_extension(alpha, std::vector<integers>{{2}, {0, -2}, {1}});
    CHECK(square.size() == 1 && square[0].multiplicity == 2 && rootiso::algebraic(square, 0) == alpha);
    CHECK(alpha < rootiso::algebraic(mpq_class(3, 2)) && alpha.sign_of(integers{-4, 0, 0, 0, 1}) == 0);

    const auto disks = rootiso::isolate_complex(integers{-1, 0, 0, 1});
    CHECK(disks.size() == 3 && std::count_if(disks.begin(), disks.end(), [](auto d) { return d.is_real; }) == 1);
    const rootiso::disk i = rootiso::isolate_complex(integers{0, 1}, integers{-1}, options().precision(9))[0];
    CHECK(abs(i.re) <= i.radius && abs(i.im - 1) <= i.radius);
    CHECK(disks.to_complex(2) == 1.0 && disks.to_complexes()[0] == std::complex(-0.5, -std::sqrt(0.75)));
    CHECK(disks.to_decimal(1, 3) == std::pair<std::string, std::string>("-0.500", "0.866"));
    const auto [inside, on, outside] = disks.count_in(rootiso::region::rectangle(-1, 1, 0, 2));
    CHECK(inside == 1 && on == 1 && outside == 1 && disks.count_in(rootiso::region::disk(0, 0, 1)).on == 3);
    CHECK(status_of([] { rootiso::region::half_plane(0, 0, 1); }) == ROOTISO_INVALID_ARGUMENT);

    const auto batch = rootiso::isolate_batch(std::vector<integers>{{-2, 0, 1}, {}, {1, 1}}, options().threads(2));
    CHECK(batch.size() == 3 && batch[0].size() == 2 && batch[2].to_double(0) == -1);
    CHECK(status_of([&] { batch[1]; }) == ROOTISO_ZERO_POLYNOMIAL);
}

static void several_variables() {
    using rootiso::mpoly;
    const auto p = [](const char *text) { return mpoly::read(text, {"x", "y"}); };
    const mpoly circle(2, {{1, {2, 0}}, {1, {0, 2}}, {-1, {0, 0}}}), line = p("y - x");
    CHECK(circle.to_string({"u", "v"}) == "v^2 + u^2 - 1" && (-line).to_string() == "-x1 + x0");
    CHECK(circle.size() == 3 && (*circle.begin()).exponents[1] == 2 && circle.degree(0) == 2);
    CHECK(circle.resultant(line, 1) == p("2x^2 - 1") && circle.discriminant(1) == p("4 - 4x^2"));
    CHECK(circle.principal_subresultants(circle.derivative(1), 1).at(1) == p("2"));
    CHECK((circle * line + line - line) / line == circle && circle.gcd(line) == p("1"));
    CHECK(circle.substitute(0, mpq_class(1, 2)) == std::pair(p("4y^2 - 3"), mpz_class(4)));
    CHECK(circle.reductum(1) == circle.coefficient(1, 0) && line.reorder({1, 0}, 2) == -line);
    CHECK(p("2x*y + 2x").content(1) == p("2x") && p("2x*y + 2x").primitive_part(1) == p("y + 1"));
    const auto [factor, multiplicity] = (circle * line.pow(3)).square_free().at(1);
    CHECK(factor == line && multiplicity == 3);
    const auto basis = mpoly::coprime_basis({circle * line, line});
    CHECK(std::unordered_set<mpoly>(basis.begin(), basis.end()) == std::unordered_set<mpoly>{circle, line});
    CHECK(status_of([&] { circle / line; }) == ROOTISO_INVALID_ARGUMENT);
    CHECK(status_of([] { mpoly(2, {{1, {1}}}); }) == ROOTISO_INVALID_ARGUMENT);
    CHECK(rootiso::factor(integers{-2, 0, 0, 2}).at(1).factor == integers{1, 1, 1});
    CHECK(rootiso::square_free(integers{1, 2, 1}).at(0).multiplicity == 2);
}

static void numbers_and_points() {
    using rootiso::algebraic;
    const auto p = [](const char *text) { return rootiso::mpoly::read(text, {"x", "y", "z"}); };
    const algebraic two = algebraic(2).root(2), sum = two + algebraic(3).root(2);
    CHECK(sum.minimal_polynomial() == integers{1, 0, -10, 0, 1} && (-sum).sign() == -1 && !sum.to_rational());
    CHECK((sum - algebraic(1) / sum).pow(2).to_rational() == mpq_class(8) && sum * two == (two * sum).copy());
    CHECK(sum.floor() == 3 && sum.ceil() == 4 && sum.between(two) == 2 && sum.enclosure(9).first > 3);
    const std::array point = {std::cref(two), std::cref(sum)};
    CHECK(rootiso::sign_at(p("(y - x)^2 - 3"), point) == 0 && rootiso::value_at(p("x^2"), point) == algebraic(2));
    const auto roots = rootiso::isolate_at(p("(z - y)^2 + (x^2 - 2) z^3"), point);
    CHECK(roots.size() == 1 && roots.sign(0) == 1 && algebraic(roots, 0) == sum);
    CHECK(rootiso::isolate_lazard(p("(x^2 - 2) z"), point).second[0] == 1);
    CHECK(rootiso::isolate_complex_at(p("z^4 + y"), point).size() == 4);
    CHECK(status_of([&] { sum / (two * two - algebraic(2)); }) == ROOTISO_INVALID_ARGUMENT);
}

static void systems_and_curves() {
    using rootiso::algebraic;
    const auto p = [](const char *text) { return rootiso::mpoly::read(text, {"x", "y"}); };
    const std::vector curves = {p("x^2 + y^2 - 2"), p("x y - 1")};
    const auto points = rootiso::solve(curves);
    CHECK(points.size() == 2 && points.at(1, 1) == algebraic(1) && points.multiplicity(0) == 2);
    CHECK(rootiso::solve_within(curves, {{mpq_class(0), {}}, {}}).size() == 1);
    CHECK(status_of([&] { rootiso::solve({curves[0]}); }) == ROOTISO_INFINITE);
    const rootiso::topology plane(curves);
    CHECK(plane.vertices().at(1).kind == ROOTISO_VERTEX_MEETING && plane.vertices()[1].edges.size() == 4);
    CHECK(plane.edges().at(0).from == SIZE_MAX && plane.edges()[0].curves.at(0) == 1 && plane.components().size() == 1);
    CHECK(plane.coordinate(3, 0) == algebraic(2).root(2));
    CHECK(plane.limit_of(0, 0, 0).infinity == -1 && *plane.limit_of(0, 0, 1).value == algebraic(0));
    const auto centre = plane.locate(algebraic(0), algebraic(0));
    CHECK(centre.dimension == 2 && plane.faces().at(centre.index) && plane.fibre(algebraic(0)).cells.at(2) == centre);
    CHECK(plane.polylines({0, 1, 1, 2}, mpq_class(1, 10)).at(0).corners.back().second == 1);
    CHECK(plane.to_svg({}, "<").find("&lt;") != std::string::npos);
}

int main() {
    systems_and_curves();
    numbers_and_points();
    several_variables();
    kinds_of_coefficient();
    results_are_ranges_that_move();
    failures_are_exceptions();
    the_other_families();
}
