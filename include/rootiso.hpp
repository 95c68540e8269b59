// rootiso for C++17: handles that free themselves, exceptions, ranges, and GMP's classes. LGPL-3.0-or-later.
//
// rootiso.h states the contracts. For a call that is not wrapped here, pass a handle's get() to it, its
// status to rootiso::check, and a handle that it makes to the class's constructor.

#ifndef ROOTISO_HPP
#define ROOTISO_HPP

#include <chrono>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include <gmpxx.h>
#include <rootiso.h>

namespace rootiso {

/// A failed call.
class error : public std::runtime_error {
public:
    error(rootiso_status status, const char *cause) : std::runtime_error(cause), status_(status) {}
    rootiso_status status() const noexcept { return status_; }

private:
    rootiso_status status_;
};

namespace detail {

/// What a callback has thrown. It waits here until the C call has returned.
inline thread_local std::exception_ptr thrown;

} // namespace detail

/// Throws what a callback threw during the call, or else an `error` unless `status` is ROOTISO_OK.
inline void check(rootiso_status status) {
    if (detail::thrown) std::rethrow_exception(std::exchange(detail::thrown, nullptr));
    if (status != ROOTISO_OK) throw error(status, rootiso_last_error());
}

namespace detail {

/// Owns a C handle. It can be moved but not copied.
template <class T, void (*Free)(T *)> class handle {
public:
    using c_type = T;
    explicit handle(T *owned) noexcept : pointer_(owned, Free) {}
    T *get() noexcept { return pointer_.get(); }
    const T *get() const noexcept { return pointer_.get(); }

private:
    std::unique_ptr<T, void (*)(T *)> pointer_;
};

template <class Handle, class Call, class... Args> Handle make(Call call, Args... args) {
    typename Handle::c_type *out = nullptr;
    const rootiso_status status = call(&out, args...);
    Handle made(out);
    check(status);
    return made;
}

/// Gives a list with size() and operator[] the rest of a range. Its elements are values, not references.
template <class List, class Value> class range {
public:
    class iterator {
    public:
        using iterator_category = std::input_iterator_tag;
        using value_type = Value;
        using difference_type = std::ptrdiff_t;
        using pointer = void;
        using reference = Value;

        iterator() = default;
        iterator(const List *list, std::size_t index) : list_(list), index_(index) {}
        Value operator*() const { return (*list_)[index_]; }
        iterator &operator++() { return ++index_, *this; }
        iterator operator++(int) { return {list_, index_++}; }
        bool operator==(const iterator &other) const { return index_ == other.index_; }
        bool operator!=(const iterator &other) const { return index_ != other.index_; }

    private:
        const List *list_ = nullptr;
        std::size_t index_ = 0;
    };

    iterator begin() const { return {static_cast<const List *>(this), 0}; }
    iterator end() const { return {static_cast<const List *>(this), static_cast<const List *>(this)->size()}; }
    bool empty() const { return begin() == end(); }
};

template <class Range> using reference_of = decltype(*std::begin(std::declval<const Range &>()));
template <class Range> using element_of = std::decay_t<reference_of<Range>>;

/// Integers as the C calls take them. A container's mpz_class are borrowed, and others are converted.
class integers {
public:
    integers() = default;
    template <class Range> explicit integers(const Range &values) { append(values); }

    template <class Range> void append(const Range &values) {
        using T = element_of<Range>;
        static_assert(std::is_integral_v<T> ? sizeof(T) <= sizeof(long) : std::is_convertible_v<T, mpz_class> &&
                          !std::is_floating_point_v<T> && !std::is_same_v<T, mpq_class>,
                      "the coefficients must be mpz_class or machine integers");
        for (auto &&value : values) {
            if constexpr (std::is_same_v<T, mpz_class> && std::is_lvalue_reference_v<reference_of<Range>>)
                views_.push_back(*value.get_mpz_t());
            else if constexpr (std::is_integral_v<T>)
                keep(static_cast<std::conditional_t<std::is_signed_v<T>, long, unsigned long>>(value));
            else
                keep(value);
        }
    }

    void pad_to(std::size_t len) {
        while (size() < len) keep(0);
    }

    const mpz_t *data() const { return reinterpret_cast<const mpz_t *>(views_.data()); }
    std::size_t size() const { return views_.size(); }

private:
    void keep(mpz_class value) {
        kept_.push_back(std::make_unique<mpz_class>(std::move(value)));
        views_.push_back(*kept_.back()->get_mpz_t());
    }

    std::vector<std::remove_extent_t<mpz_t>> views_;
    std::vector<std::unique_ptr<mpz_class>> kept_;
};

inline std::vector<mpz_class> coefficients(const rootiso_poly *f) {
    std::vector<mpz_class> found;
    for (std::size_t k = 0; k < rootiso_poly_len(f); k++) found.emplace_back(rootiso_poly_coeffs(f)[k]);
    return found;
}

template <class Call> std::string decimal(std::size_t digits, Call call) {
    std::string text(digits < std::size_t{1} << 30 ? digits + 32 : 1, '\0'); // the call refuses more
    check(call(text.data(), text.size()));
    return text.c_str();
}

} // namespace detail

/// A flag that stops calls from another thread or from a signal handler.
class cancel : public detail::handle<rootiso_cancel, rootiso_cancel_free> {
public:
    cancel() : handle(rootiso_cancel_new()) {}
    void request() noexcept { rootiso_cancel_request(get()); }
    void reset() noexcept { rootiso_cancel_reset(get()); }
};

/// The settings of a call. Each setter is the `rootiso_options_set_` function of its name.
class options : public detail::handle<rootiso_options, rootiso_options_free> {
public:
    options() : handle(rootiso_options_new()) {}

    /// The defaults, at no cost.
    static const options &defaults() {
        static const options none(nullptr);
        return none;
    }

    options &method(rootiso_method value) { return set(rootiso_options_set_method, value); }
    options &norm_method(rootiso_method value) { return set(rootiso_options_set_norm_method, value); }
    options &threads(std::uint32_t count) { return set(rootiso_options_set_threads, count); }
    options &precision(std::uint64_t bits) { return set(rootiso_options_set_precision, bits); }
    options &relative_precision(std::uint64_t bits) { return set(rootiso_options_set_relative_precision, bits); }
    options &precision_limit(std::uint64_t bits) { return set(rootiso_options_set_precision_limit, bits); }
    options &exact_rationals(bool exact = true) { return set(rootiso_options_set_exact_rationals, exact); }
    options &memory_limit(std::uint64_t bytes) { return set(rootiso_options_set_memory_limit, bytes); }
    options &cancel(const rootiso::cancel &flag) { return set(rootiso_options_set_cancel, flag.get()); }

    options &timeout(std::chrono::milliseconds time) {
        if (time.count() < 0) throw error(ROOTISO_INVALID_ARGUMENT, "the timeout is negative");
        return set(rootiso_options_set_timeout_ms, static_cast<std::uint64_t>(time.count()));
    }

    /// An end that is std::nullopt is unbounded.
    options &interval(const std::optional<mpq_class> &lo, const std::optional<mpq_class> &hi) {
        return set(rootiso_options_set_interval, lo ? lo->get_mpq_t() : nullptr, hi ? hi->get_mpq_t() : nullptr);
    }

    /// `callback` gets the fraction done and returns whether to go on. What it throws reaches the caller.
    options &progress(std::function<bool(double)> callback) {
        progress_ = std::make_unique<std::function<bool(double)>>(std::move(callback));
        return set(rootiso_options_set_progress, *progress_ ? report : nullptr, progress_.get());
    }

private:
    explicit options(std::nullptr_t) : handle(nullptr) {}

    template <class Call, class... Args> options &set(Call call, Args... args) {
        check(call(get(), args...));
        return *this;
    }

    static int report(void *callback, double fraction) {
        try {
            return !(*static_cast<std::function<bool(double)> *>(callback))(fraction);
        } catch (...) {
            detail::thrown = std::current_exception();
            return 1;
        }
    }

    std::unique_ptr<std::function<bool(double)>> progress_;
};

/// Either `lo == hi` is the root, or the root is strictly inside.
struct interval {
    mpq_class lo, hi;
    std::size_t multiplicity = 0;
};

/// The distinct real roots, ascending: a range of `interval`.
class roots : public detail::handle<rootiso_roots, rootiso_roots_free>, public detail::range<roots, interval> {
public:
    using handle::handle;
    std::size_t size() const noexcept { return rootiso_roots_len(get()); }

    interval operator[](std::size_t i) const {
        interval root;
        check(rootiso_roots_get(get(), i, root.lo.get_mpq_t(), root.hi.get_mpq_t(), &root.multiplicity));
        return root;
    }

    double to_double(std::size_t i, const options &with = options::defaults()) const {
        double value = 0;
        check(rootiso_roots_get_double(get(), i, &value, with.get()));
        return value;
    }

    std::string to_decimal(std::size_t i, std::size_t digits, const options &with = options::defaults()) const {
        return detail::decimal(digits, [&](char *buffer, std::size_t size) {
            return rootiso_roots_get_decimal(get(), i, digits, buffer, size, with.get());
        });
    }

    /// For roots above a point: the polynomial's sign below root `gap`, or above the last if that is `size()`.
    int sign(std::size_t gap) const {
        int found = 0;
        check(rootiso_roots_get_sign(get(), gap, &found));
        return found;
    }

    void refine(std::size_t i, std::uint64_t bits, const options &with = options::defaults()) {
        check(rootiso_roots_refine(get(), i, bits, with.get()));
    }

    void refine_all(std::uint64_t bits, const options &with = options::defaults()) {
        check(rootiso_roots_refine_all(get(), bits, with.get()));
    }
};

/// A closed disk that holds one distinct complex root.
struct disk {
    mpq_class re, im, radius;
    std::size_t multiplicity = 0;
    bool is_real = false;
};

/// A disk, a half-plane or a rectangle in the complex plane. An empty one throws.
class region : public detail::handle<rootiso_region, rootiso_region_free> {
public:
    using handle::handle;

    static region disk(const mpq_class &re, const mpq_class &im, const mpq_class &radius) {
        return detail::make<region>(rootiso_region_disk, re.get_mpq_t(), im.get_mpq_t(), radius.get_mpq_t());
    }

    /// Where `a Re(z) + b Im(z) < c`.
    static region half_plane(const mpq_class &a, const mpq_class &b, const mpq_class &c) {
        return detail::make<region>(rootiso_region_half_plane, a.get_mpq_t(), b.get_mpq_t(), c.get_mpq_t());
    }

    static region rectangle(const mpq_class &re_lo, const mpq_class &re_hi, const mpq_class &im_lo,
                            const mpq_class &im_hi) {
        return detail::make<region>(rootiso_region_rectangle, re_lo.get_mpq_t(), re_hi.get_mpq_t(), im_lo.get_mpq_t(),
                                    im_hi.get_mpq_t());
    }
};

/// The roots strictly inside a region, on its boundary and strictly outside it, with multiplicities.
struct region_count {
    std::size_t inside = 0, on = 0, outside = 0;
};

/// The distinct complex roots: a range of `disk`.
class disks : public detail::handle<rootiso_disks, rootiso_disks_free>, public detail::range<disks, disk> {
public:
    using handle::handle;
    std::size_t size() const noexcept { return rootiso_disks_len(get()); }

    disk operator[](std::size_t i) const {
        disk d;
        int is_real = 0;
        check(rootiso_disks_get(get(), i, d.re.get_mpq_t(), d.im.get_mpq_t(), d.radius.get_mpq_t(), &d.multiplicity));
        check(rootiso_disks_is_real(get(), i, &is_real));
        d.is_real = is_real != 0;
        return d;
    }

    /// Root `i`, with each part rounded to the nearest double.
    std::complex<double> to_complex(std::size_t i, const options &with = options::defaults()) const {
        double re = 0, im = 0;
        check(rootiso_disks_get_double(get(), i, &re, &im, with.get()));
        return {re, im};
    }

    /// Every root so. At high degree this is much faster than one at a time.
    std::vector<std::complex<double>> to_complexes(const options &with = options::defaults()) const {
        std::vector<double> re(size()), im(size());
        check(rootiso_disks_get_doubles(get(), re.data(), im.data(), with.get()));
        std::vector<std::complex<double>> all;
        for (std::size_t i = 0; i < re.size(); i++) all.emplace_back(re[i], im[i]);
        return all;
    }

    /// The real and the imaginary part of root `i`, correctly rounded at one decimal place.
    std::pair<std::string, std::string> to_decimal(std::size_t i, std::size_t digits,
                                                   const options &with = options::defaults()) const {
        std::vector<char> im;
        std::string re = detail::decimal(digits, [&](char *buffer, std::size_t size) {
            im.resize(size);
            return rootiso_disks_get_decimal(get(), i, digits, buffer, im.data(), size, with.get());
        });
        return {std::move(re), im.data()};
    }

    region_count count_in(const region &where, const options &with = options::defaults()) const {
        region_count count;
        check(rootiso_disks_count_in_region(get(), where.get(), &count.inside, &count.on, &count.outside, with.get()));
        return count;
    }

    void refine(std::size_t i, std::uint64_t bits, const options &with = options::defaults()) {
        check(rootiso_disks_refine(get(), i, bits, with.get()));
    }

    void refine_all(std::uint64_t bits, const options &with = options::defaults()) {
        check(rootiso_disks_refine_all(get(), bits, with.get()));
    }
};

/// The outcomes of many polynomials.
class batch : public detail::handle<rootiso_batch, rootiso_batch_free> {
public:
    using handle::handle;
    std::size_t size() const noexcept { return rootiso_batch_len(get()); }
    /// The roots of polynomial `i`. It throws that polynomial's failure.
    roots operator[](std::size_t i) const { return detail::make<roots>(rootiso_batch_get_roots, get(), i); }
};

/// A real algebraic number.
class algebraic : public detail::handle<rootiso_algebraic, rootiso_algebraic_free> {
public:
    using handle::handle;

    /// Without this, `algebraic(0)` would take over a null handle.
    template <class T, std::enable_if_t<std::is_same_v<T, int>, int> = 0> explicit algebraic(T n) : algebraic(mpq_class(n)) {}

    explicit algebraic(const mpq_class &x)
        : algebraic(detail::make<algebraic>(rootiso_algebraic_from_rational, x.get_mpq_t())) {}

    algebraic(const roots &list, std::size_t i, const options &with = options::defaults())
        : algebraic(detail::make<algebraic>(rootiso_algebraic_from_root, list.get(), i, with.get())) {}

    /// The one root of `poly` from `lo` to `hi`.
    template <class Range>
    static algebraic root_of(const Range &poly, const mpq_class &lo, const mpq_class &hi) {
        const detail::integers f(poly);
        return detail::make<algebraic>(rootiso_algebraic_new, f.data(), f.size(), lo.get_mpq_t(), hi.get_mpq_t());
    }

    template <class Range>
    static algebraic root_of(const Range &poly, const mpq_class &lo, const mpq_class &hi, const options &with) {
        const detail::integers f(poly);
        return detail::make<algebraic>(rootiso_algebraic_new_with_options, f.data(), f.size(), lo.get_mpq_t(),
                                       hi.get_mpq_t(), with.get());
    }

    std::pair<mpq_class, mpq_class> bounds() const {
        std::pair<mpq_class, mpq_class> ends;
        check(rootiso_algebraic_get(get(), ends.first.get_mpq_t(), ends.second.get_mpq_t()));
        return ends;
    }

    double to_double(const options &with = options::defaults()) const {
        double value = 0;
        check(rootiso_algebraic_get_double(get(), &value, with.get()));
        return value;
    }

    std::string to_decimal(std::size_t digits, const options &with = options::defaults()) const {
        return detail::decimal(digits, [&](char *buffer, std::size_t size) {
            return rootiso_algebraic_get_decimal(get(), digits, buffer, size, with.get());
        });
    }

    void refine(std::uint64_t bits, const options &with = options::defaults()) {
        check(rootiso_algebraic_refine(get(), bits, with.get()));
    }

    /// -1, 0 or 1 as this is below, equal to or above `other`.
    int compare(const algebraic &other, const options &with = options::defaults()) const {
        int order = 0;
        check(rootiso_algebraic_compare(get(), other.get(), &order, with.get()));
        return order;
    }

    /// The sign of an integer polynomial at this number.
    template <class Range>
    int sign_of(const Range &poly, const options &with = options::defaults()) const {
        const detail::integers f(poly);
        int sign = 0;
        check(rootiso_algebraic_sign_of(get(), f.data(), f.size(), &sign, with.get()));
        return sign;
    }

    /// A second handle on the same number.
    algebraic copy() const { return detail::make<algebraic>(rootiso_algebraic_copy, get()); }

    algebraic add(const algebraic &b, const options &with = options::defaults()) const { return apply(rootiso_algebraic_add, with, b.get()); }
    algebraic sub(const algebraic &b, const options &with = options::defaults()) const { return apply(rootiso_algebraic_sub, with, b.get()); }
    algebraic mul(const algebraic &b, const options &with = options::defaults()) const { return apply(rootiso_algebraic_mul, with, b.get()); }
    algebraic div(const algebraic &b, const options &with = options::defaults()) const { return apply(rootiso_algebraic_div, with, b.get()); }
    algebraic pow(std::int64_t n, const options &with = options::defaults()) const { return apply(rootiso_algebraic_pow, with, n); }
    algebraic root(std::uint32_t n, const options &with = options::defaults()) const { return apply(rootiso_algebraic_root, with, n); }

    int sign(const options &with = options::defaults()) const {
        int found = 0;
        check(rootiso_algebraic_sign(get(), &found, with.get()));
        return found;
    }

    mpz_class floor(const options &with = options::defaults()) const { return whole(rootiso_algebraic_floor, with); }
    mpz_class ceil(const options &with = options::defaults()) const { return whole(rootiso_algebraic_ceil, with); }

    /// The number, if it is rational.
    std::optional<mpq_class> to_rational(const options &with = options::defaults()) const {
        mpq_class x;
        int is_rational = 0;
        check(rootiso_algebraic_is_rational(get(), &is_rational, x.get_mpq_t(), with.get()));
        return is_rational ? std::optional(x) : std::nullopt;
    }

    /// An interval of a width of at most 2^-bits. Unlike `bounds`, it needs no polynomial.
    std::pair<mpq_class, mpq_class> enclosure(std::uint64_t bits, const options &with = options::defaults()) const {
        std::pair<mpq_class, mpq_class> ends;
        check(rootiso_algebraic_get_enclosure(get(), bits, ends.first.get_mpq_t(), ends.second.get_mpq_t(), with.get()));
        return ends;
    }

    /// The simplest rational strictly between this number and `other`.
    mpq_class between(const algebraic &other, const options &with = options::defaults()) const {
        mpq_class x;
        check(rootiso_algebraic_between(get(), other.get(), x.get_mpq_t(), with.get()));
        return x;
    }

    std::vector<mpz_class> minimal_polynomial(const options &with = options::defaults()) const {
        using poly = detail::handle<rootiso_poly, rootiso_poly_free>;
        return detail::coefficients(detail::make<poly>(rootiso_algebraic_minimal_poly, get(), with.get()).get());
    }

    algebraic operator-() const { return apply(rootiso_algebraic_neg, options::defaults()); }
    friend algebraic operator+(const algebraic &a, const algebraic &b) { return a.add(b); }
    friend algebraic operator-(const algebraic &a, const algebraic &b) { return a.sub(b); }
    friend algebraic operator*(const algebraic &a, const algebraic &b) { return a.mul(b); }
    friend algebraic operator/(const algebraic &a, const algebraic &b) { return a.div(b); }
    friend bool operator==(const algebraic &a, const algebraic &b) { return a.compare(b) == 0; }
    friend bool operator!=(const algebraic &a, const algebraic &b) { return a.compare(b) != 0; }
    friend bool operator<(const algebraic &a, const algebraic &b) { return a.compare(b) < 0; }
    friend bool operator>(const algebraic &a, const algebraic &b) { return a.compare(b) > 0; }
    friend bool operator<=(const algebraic &a, const algebraic &b) { return a.compare(b) <= 0; }
    friend bool operator>=(const algebraic &a, const algebraic &b) { return a.compare(b) >= 0; }

private:
    template <class Call, class... Args> algebraic apply(Call call, const options &with, Args... args) const {
        return detail::make<algebraic>(call, get(), args..., with.get());
    }

    template <class Call> mpz_class whole(Call call, const options &with) const {
        mpz_class n;
        check(call(get(), n.get_mpz_t(), with.get()));
        return n;
    }
};

/// The real roots of a range of mpz_class, mpq_class, machine integers or doubles, the constant term first.
template <class Range> roots isolate(const Range &coeffs, const options &with = options::defaults()) {
    using T = detail::element_of<Range>;
    if constexpr (std::is_same_v<T, double> || std::is_same_v<T, float>) {
        std::vector<double> f;
        for (double a : coeffs) f.push_back(a);
        return detail::make<roots>(rootiso_isolate_double, f.data(), f.size(), with.get());
    } else if constexpr (std::is_same_v<T, mpq_class>) {
        std::vector<mpq_class> f;
        std::vector<std::remove_extent_t<mpq_t>> views;
        for (const mpq_class &a : coeffs) f.push_back(a);
        for (const mpq_class &a : f) views.push_back(*a.get_mpq_t());
        const auto *data = reinterpret_cast<const mpq_t *>(views.data());
        return detail::make<roots>(rootiso_isolate_rational, data, f.size(), with.get());
    } else {
        const detail::integers f(coeffs);
        return detail::make<roots>(rootiso_isolate, f.data(), f.size(), with.get());
    }
}

/// A list in braces keeps its type, so that no double is cut to an integer.
template <class T> roots isolate(std::initializer_list<T> coeffs, const options &with = options::defaults()) {
    return isolate<std::initializer_list<T>>(coeffs, with);
}

/// The number of distinct real roots of an integer polynomial.
template <class Range> std::size_t count(const Range &coeffs, const options &with = options::defaults()) {
    const detail::integers f(coeffs);
    std::size_t found = 0;
    check(rootiso_count(&found, f.data(), f.size(), with.get()));
    return found;
}

/// The real roots of each in a container of integer polynomials.
template <class Lists> batch isolate_batch(const Lists &polynomials, const options &with = options::defaults()) {
    static_assert(std::is_lvalue_reference_v<detail::reference_of<Lists>>, "the polynomials are borrowed");
    std::vector<detail::integers> lists;
    std::vector<const mpz_t *> coeffs;
    std::vector<std::size_t> lens;
    for (const auto &f : polynomials) lists.emplace_back(f);
    for (const auto &f : lists) coeffs.push_back(f.data()), lens.push_back(f.size());
    return detail::make<batch>(rootiso_isolate_batch, coeffs.data(), lens.data(), lens.size(), with.get());
}

/// The real roots in y, where the integer `rows[i][j]` multiplies y^i alpha^j. Rows may differ in length.
template <class Rows>
roots isolate_extension(const algebraic &alpha, const Rows &rows, const options &with = options::defaults()) {
    static_assert(std::is_lvalue_reference_v<detail::reference_of<Rows>>, "the rows are borrowed");
    std::size_t y_len = 0, x_len = 0;
    for (const auto &row : rows)
        if (std::size(row) > x_len) x_len = std::size(row);
    detail::integers f;
    for (const auto &row : rows) f.append(row), f.pad_to(++y_len * x_len);
    return detail::make<roots>(rootiso_isolate_extension, alpha.get(), f.data(), y_len, x_len, with.get());
}

/// The complex roots of an integer polynomial.
template <class Range> disks isolate_complex(const Range &coeffs, const options &with = options::defaults()) {
    const detail::integers f(coeffs);
    return detail::make<disks>(rootiso_isolate_complex, f.data(), nullptr, f.size(), with.get());
}

/// The complex roots of the polynomial whose coefficient k is `re[k] + i im[k]`. They may differ in length.
template <class Range>
disks isolate_complex(const Range &re, const Range &im, const options &with = options::defaults()) {
    detail::integers f(re), g(im);
    f.pad_to(g.size());
    g.pad_to(f.size());
    return detail::make<disks>(rootiso_isolate_complex, f.data(), g.data(), f.size(), with.get());
}

/// A factor, and the power to which it divides.
template <class Poly> struct power {
    Poly factor;
    std::size_t multiplicity = 0;
};

namespace detail {

template <class Call> std::vector<power<std::vector<mpz_class>>> factors(Call call, const integers &f, const options &with) {
    const auto list = make<handle<rootiso_factors, rootiso_factors_free>>(call, f.data(), f.size(), with.get());
    std::vector<power<std::vector<mpz_class>>> found(rootiso_factors_len(list.get()));
    for (std::size_t i = 0; i < found.size(); i++) {
        const rootiso_poly *g = nullptr;
        check(rootiso_factors_get(list.get(), i, &g, &found[i].multiplicity));
        found[i].factor = coefficients(g);
    }
    return found;
}

} // namespace detail

/// The irreducible factors of an integer polynomial, each as its coefficients.
template <class Range> auto factor(const Range &coeffs, const options &with = options::defaults()) {
    return detail::factors(rootiso_factor, detail::integers(coeffs), with);
}

/// One square-free factor for each multiplicity.
template <class Range> auto square_free(const Range &coeffs, const options &with = options::defaults()) {
    return detail::factors(rootiso_square_free, detail::integers(coeffs), with);
}

/// A coefficient, and an exponent for each variable.
struct term {
    mpz_class coefficient;
    std::vector<std::uint32_t> exponents;
};

/// An integer polynomial in several variables: a range of `term`. It is a value, and copies share their terms. Each
/// method is the `rootiso_mpoly_` function of its name, and the operators use the default options.
class mpoly : public detail::range<mpoly, term> {
public:
    using c_type = rootiso_mpoly;
    explicit mpoly(rootiso_mpoly *owned) : pointer_(owned, rootiso_mpoly_free) {}
    const rootiso_mpoly *get() const noexcept { return pointer_.get(); }

    /// The sum of the terms.
    mpoly(std::size_t variables, const std::vector<term> &terms) {
        std::vector<std::remove_extent_t<mpz_t>> views;
        std::vector<std::uint32_t> exponents;
        for (const term &t : terms) {
            if (t.exponents.size() != variables) throw error(ROOTISO_INVALID_ARGUMENT, "a term needs one exponent for each variable");
            views.push_back(*t.coefficient.get_mpz_t());
            exponents.insert(exponents.end(), t.exponents.begin(), t.exponents.end());
        }
        const auto *coeffs = reinterpret_cast<const mpz_t *>(views.data());
        *this = detail::make<mpoly>(rootiso_mpoly_new, coeffs, exponents.data(), terms.size(), variables);
    }

    /// A text such as "x^2 y - 3", in which variable v is `names[v]`.
    static mpoly read(const std::string &text, const std::vector<std::string> &names, const options &with = options::defaults()) {
        return detail::make<mpoly>(rootiso_mpoly_read, whole(text), pointers(names).data(), names.size(), with.get());
    }

    /// With no names, the variables are x0, x1 and so on.
    std::string to_string(const std::vector<std::string> &names = {}, const options &with = options::defaults()) const {
        if (!names.empty() && names.size() != variables()) throw error(ROOTISO_INVALID_ARGUMENT, "each variable needs one name");
        const std::vector<const char *> list = pointers(names);
        const char *const *given = names.empty() ? nullptr : list.data();
        std::size_t size = 0;
        check(rootiso_mpoly_get_text(get(), given, nullptr, 0, &size, with.get()));
        std::string text(size, '\0');
        check(rootiso_mpoly_get_text(get(), given, text.data(), size, nullptr, with.get()));
        text.pop_back();
        return text;
    }

    std::size_t size() const noexcept { return rootiso_mpoly_len(get()); }
    std::size_t variables() const noexcept { return rootiso_mpoly_variables(get()); }

    term operator[](std::size_t i) const {
        term t{0, std::vector<std::uint32_t>(variables())};
        check(rootiso_mpoly_get(get(), i, t.coefficient.get_mpz_t(), t.exponents.data()));
        return t;
    }

    std::int64_t degree(std::size_t variable) const {
        std::int64_t found = 0;
        check(rootiso_mpoly_degree(get(), variable, &found));
        return found;
    }

    mpoly add(const mpoly &g, const options &with = options::defaults()) const { return apply(rootiso_mpoly_add, with, g.get()); }
    mpoly sub(const mpoly &g, const options &with = options::defaults()) const { return apply(rootiso_mpoly_sub, with, g.get()); }
    mpoly mul(const mpoly &g, const options &with = options::defaults()) const { return apply(rootiso_mpoly_mul, with, g.get()); }
    mpoly div(const mpoly &g, const options &with = options::defaults()) const { return apply(rootiso_mpoly_div, with, g.get()); }
    mpoly gcd(const mpoly &g, const options &with = options::defaults()) const { return apply(rootiso_mpoly_gcd, with, g.get()); }
    mpoly pow(std::uint32_t n, const options &with = options::defaults()) const { return apply(rootiso_mpoly_pow, with, n); }

    mpoly derivative(std::size_t variable, const options &with = options::defaults()) const {
        return apply(rootiso_mpoly_derivative, with, variable);
    }

    mpoly coefficient(std::size_t variable, std::uint32_t n, const options &with = options::defaults()) const {
        return apply(rootiso_mpoly_coefficient, with, variable, n);
    }

    mpoly reductum(std::size_t variable, const options &with = options::defaults()) const {
        return apply(rootiso_mpoly_reductum, with, variable);
    }

    /// The numerator, and the positive denominator.
    std::pair<mpoly, mpz_class> substitute(std::size_t variable, const mpq_class &value,
                                           const options &with = options::defaults()) const {
        mpz_class below;
        auto above = detail::make<mpoly>(rootiso_mpoly_substitute, below.get_mpz_t(), get(), variable, value.get_mpq_t(), with.get());
        return {std::move(above), std::move(below)};
    }

    mpoly reorder(const std::vector<std::size_t> &places, std::size_t count, const options &with = options::defaults()) const {
        if (places.size() != variables()) throw error(ROOTISO_INVALID_ARGUMENT, "each variable needs one place");
        return apply(rootiso_mpoly_reorder, with, places.data(), count);
    }

    mpoly resultant(const mpoly &g, std::size_t variable, const options &with = options::defaults()) const {
        return apply(rootiso_mpoly_resultant, with, g.get(), variable);
    }

    mpoly discriminant(std::size_t variable, const options &with = options::defaults()) const {
        return apply(rootiso_mpoly_discriminant, with, variable);
    }

    mpoly content(std::size_t variable, const options &with = options::defaults()) const {
        return apply(rootiso_mpoly_content, with, variable);
    }

    mpoly primitive_part(std::size_t variable, const options &with = options::defaults()) const {
        return apply(rootiso_mpoly_primitive_part, with, variable);
    }

    std::vector<mpoly> principal_subresultants(const mpoly &g, std::size_t variable, const options &with = options::defaults()) const {
        return members<mpoly>(rootiso_mpoly_principal_subresultants, get(), g.get(), variable, with.get());
    }

    std::vector<power<mpoly>> square_free(const options &with = options::defaults()) const {
        return members<power<mpoly>>(rootiso_mpoly_square_free, get(), with.get());
    }

    static std::vector<mpoly> coprime_basis(const std::vector<mpoly> &set, const options &with = options::defaults()) {
        std::vector<const rootiso_mpoly *> handles;
        for (const mpoly &f : set) handles.push_back(f.get());
        return members<mpoly>(rootiso_mpoly_coprime_basis, handles.data(), handles.size(), with.get());
    }

    mpoly operator-() const { return apply(rootiso_mpoly_neg, options::defaults()); }
    friend mpoly operator+(const mpoly &f, const mpoly &g) { return f.add(g); }
    friend mpoly operator-(const mpoly &f, const mpoly &g) { return f.sub(g); }
    friend mpoly operator*(const mpoly &f, const mpoly &g) { return f.mul(g); }
    friend mpoly operator/(const mpoly &f, const mpoly &g) { return f.div(g); }
    friend bool operator==(const mpoly &f, const mpoly &g) { return rootiso_mpoly_equal(f.get(), g.get()) != 0; }
    friend bool operator!=(const mpoly &f, const mpoly &g) { return !(f == g); }

private:
    explicit mpoly(std::shared_ptr<const rootiso_mpoly> shared) : pointer_(std::move(shared)) {}

    template <class Call, class... Args> mpoly apply(Call call, const options &with, Args... args) const {
        return detail::make<mpoly>(call, get(), args..., with.get());
    }

    /// The members of the list that a call makes. Each keeps the list alive.
    template <class Member, class Call, class... Args> static std::vector<Member> members(Call call, Args... args) {
        using list = detail::handle<rootiso_mpolys, rootiso_mpolys_free>;
        const auto owner = std::make_shared<list>(detail::make<list>(call, args...));
        std::vector<Member> found;
        for (std::size_t i = 0; i < rootiso_mpolys_len(owner->get()); i++) {
            const rootiso_mpoly *borrowed = nullptr;
            std::size_t multiplicity = 0;
            check(rootiso_mpolys_get(owner->get(), i, &borrowed, &multiplicity));
            const mpoly f(std::shared_ptr<const rootiso_mpoly>(owner, borrowed));
            if constexpr (std::is_same_v<Member, mpoly>) found.push_back(f);
            else found.push_back({f, multiplicity});
        }
        return found;
    }

    static const char *whole(const std::string &text) {
        if (text.find('\0') != std::string::npos) throw error(ROOTISO_INVALID_ARGUMENT, "a text holds a NUL");
        return text.c_str();
    }

    static std::vector<const char *> pointers(const std::vector<std::string> &names) {
        std::vector<const char *> list;
        for (const std::string &name : names) list.push_back(whole(name));
        return list;
    }

    std::shared_ptr<const rootiso_mpoly> pointer_;
};

namespace detail {

template <class Point> std::vector<const rootiso_algebraic *> coordinates(const Point &point) {
    std::vector<const rootiso_algebraic *> handles;
    for (const algebraic &x : point) handles.push_back(x.get());
    return handles;
}

template <class Handle, class Call, class Point> Handle at(Call call, const mpoly &f, const Point &point, const options &with) {
    const auto handles = coordinates(point);
    return make<Handle>(call, f.get(), handles.data(), handles.size(), with.get());
}

} // namespace detail

/// The sign of `f` at a point: a container of `algebraic`, or of references to them.
template <class Point> int sign_at(const mpoly &f, const Point &point, const options &with = options::defaults()) {
    const auto handles = detail::coordinates(point);
    int sign = 0;
    check(rootiso_sign_at(&sign, f.get(), handles.data(), handles.size(), with.get()));
    return sign;
}

template <class Point> algebraic value_at(const mpoly &f, const Point &point, const options &with = options::defaults()) {
    return detail::at<algebraic>(rootiso_value_at, f, point, with);
}

/// The real roots of `f` in the variable after the point.
template <class Point> roots isolate_at(const mpoly &f, const Point &point, const options &with = options::defaults()) {
    return detail::at<roots>(rootiso_isolate_at, f, point, with);
}

template <class Point> disks isolate_complex_at(const mpoly &f, const Point &point, const options &with = options::defaults()) {
    return detail::at<disks>(rootiso_isolate_complex_at, f, point, with);
}

/// The real roots of Lazard's evaluation, and the valuation.
template <class Point>
std::pair<roots, std::vector<std::uint32_t>> isolate_lazard(const mpoly &f, const Point &point, const options &with = options::defaults()) {
    const auto handles = detail::coordinates(point);
    std::vector<std::uint32_t> valuation(handles.size());
    auto found = detail::make<roots>(rootiso_isolate_lazard, valuation.data(), f.get(), handles.data(), handles.size(), with.get());
    return {std::move(found), std::move(valuation)};
}

namespace detail {

inline std::vector<const rootiso_mpoly *> handles(const std::vector<mpoly> &polys) {
    std::vector<const rootiso_mpoly *> all;
    for (const mpoly &f : polys) all.push_back(f.get());
    return all;
}

} // namespace detail

/// The distinct real solutions of a system.
class points : public detail::handle<rootiso_points, rootiso_points_free> {
public:
    using handle::handle;
    std::size_t size() const noexcept { return rootiso_points_len(get()); }
    algebraic at(std::size_t i, std::size_t variable) const { return detail::make<algebraic>(rootiso_points_get, get(), i, variable); }

    std::size_t multiplicity(std::size_t i, const options &with = options::defaults()) const {
        std::size_t found = 0;
        check(rootiso_points_get_multiplicity(get(), i, &found, with.get()));
        return found;
    }
};

/// The closed range of one variable. An end without a value is unbounded.
struct bounds {
    std::optional<mpq_class> lo, hi;
};

inline points solve(const std::vector<mpoly> &system, const options &with = options::defaults()) {
    return detail::make<points>(rootiso_solve, detail::handles(system).data(), system.size(), with.get());
}

inline points solve_within(const std::vector<mpoly> &system, const std::vector<bounds> &box, const options &with = options::defaults()) {
    std::vector<mpq_srcptr> lo, hi;
    for (const bounds &range : box) {
        lo.push_back(range.lo ? range.lo->get_mpq_t() : nullptr);
        hi.push_back(range.hi ? range.hi->get_mpq_t() : nullptr);
    }
    return detail::make<points>(rootiso_solve_within, detail::handles(system).data(), system.size(), lo.data(), hi.data(), box.size(), with.get());
}

/// The vertices, edges and faces into which real curves divide the plane.
class topology : public detail::handle<rootiso_topology, rootiso_topology_free> {
public:
    struct cell {
        int dimension;
        std::size_t index;
        bool operator==(const cell &other) const { return dimension == other.dimension && index == other.index; }
        bool operator!=(const cell &other) const { return !(*this == other); }
    };
    struct vertex {
        std::uint32_t kind;
        std::size_t component;
        std::vector<std::size_t> edges, curves;
    };
    /// An end at infinity is SIZE_MAX.
    struct edge {
        std::size_t from, to, component, left, right;
        bool is_vertical;
        std::vector<std::size_t> curves;
    };
    /// A number, or else -1 or 1 for an infinity.
    struct limit {
        std::optional<algebraic> value;
        int infinity;
    };
    /// Cell 2i + 1 is that of point i, and the others lie around the points.
    struct column {
        std::vector<algebraic> points;
        std::vector<cell> cells;
    };
    struct polyline {
        cell of;
        std::vector<std::pair<mpq_class, mpq_class>> corners;
    };
    struct window {
        mpq_class left, right, bottom, top;
    };

    using handle::handle;
    explicit topology(const std::vector<mpoly> &curves, const options &with = options::defaults())
        : topology(detail::make<topology>(rootiso_topology_new, detail::handles(curves).data(), curves.size(), with.get())) {}

    std::vector<vertex> vertices() const {
        std::vector<vertex> all(rootiso_topology_vertices_len(get()));
        for (std::size_t i = 0; i < all.size(); i++) {
            check(rootiso_topology_get_vertex(get(), i, &all[i].kind, &all[i].component));
            all[i].edges = indices(rootiso_topology_get_vertex_edges, i);
            all[i].curves = indices(rootiso_topology_get_vertex_curves, i);
        }
        return all;
    }

    std::vector<edge> edges() const {
        std::vector<edge> all(rootiso_topology_edges_len(get()));
        for (std::size_t i = 0; i < all.size(); i++) {
            int is_vertical = 0;
            check(rootiso_topology_get_edge(get(), i, &all[i].from, &all[i].to));
            check(rootiso_topology_get_edge_place(get(), i, &is_vertical, &all[i].component, &all[i].left, &all[i].right));
            all[i].is_vertical = is_vertical;
            all[i].curves = indices(rootiso_topology_get_edge_curves, i);
        }
        return all;
    }

    /// For each, whether it is bounded.
    std::vector<bool> components() const { return flags(rootiso_topology_component_is_bounded, rootiso_topology_components_len(get())); }
    std::vector<bool> faces() const { return flags(rootiso_topology_face_is_bounded, rootiso_topology_faces_len(get())); }

    algebraic coordinate(std::size_t i, std::size_t variable, const options &with = options::defaults()) const {
        return detail::make<algebraic>(rootiso_topology_get_coordinate, get(), i, variable, with.get());
    }

    limit limit_of(std::size_t i, std::size_t end, std::size_t variable, const options &with = options::defaults()) const {
        limit found{std::nullopt, 0};
        auto value = detail::make<algebraic>(rootiso_topology_get_limit, &found.infinity, get(), i, end, variable, with.get());
        if (!found.infinity) found.value = std::move(value);
        return found;
    }

    cell locate(const algebraic &x, const algebraic &y, const options &with = options::defaults()) const {
        cell found{};
        check(rootiso_topology_locate(get(), x.get(), y.get(), &found.dimension, &found.index, with.get()));
        return found;
    }

    column fibre(const algebraic &x, const options &with = options::defaults()) const {
        const auto line = detail::make<detail::handle<rootiso_column, rootiso_column_free>>(rootiso_topology_get_fibre, get(), x.get(), with.get());
        column found{{}, std::vector<cell>(2 * rootiso_column_len(line.get()) + 1)};
        for (std::size_t k = 0; k < found.cells.size(); k++) {
            check(rootiso_column_get_cell(line.get(), k, &found.cells[k].dimension, &found.cells[k].index));
            if (k % 2) found.points.push_back(detail::make<algebraic>(rootiso_column_get, line.get(), k / 2));
        }
        return found;
    }

    std::vector<polyline> polylines(const window &box, const mpq_class &tolerance, const options &with = options::defaults()) const {
        const auto lines = detail::make<detail::handle<rootiso_polylines, rootiso_polylines_free>>(
            rootiso_topology_get_polylines, get(), ends(box).data(), tolerance.get_mpq_t(), with.get());
        std::vector<polyline> all(rootiso_polylines_len(lines.get()));
        for (std::size_t i = 0, len = 0; i < all.size(); i++) {
            check(rootiso_polylines_get(lines.get(), i, &all[i].of.dimension, &all[i].of.index, &len));
            all[i].corners.resize(len);
            for (std::size_t k = 0; k < len; k++)
                check(rootiso_polylines_get_corner(lines.get(), i, k, all[i].corners[k].first.get_mpq_t(), all[i].corners[k].second.get_mpq_t()));
        }
        return all;
    }

    std::string to_svg(const std::optional<window> &box = std::nullopt, const std::string &title = "", const options &with = options::defaults()) const {
        const auto svg = detail::make<detail::handle<rootiso_svg, rootiso_svg_free>>(
            rootiso_topology_draw, get(), box ? ends(*box).data() : nullptr, title.c_str(), "x", "y", with.get());
        return rootiso_svg_text(svg.get());
    }

private:
    static std::vector<mpq_srcptr> ends(const window &box) {
        return {box.left.get_mpq_t(), box.right.get_mpq_t(), box.bottom.get_mpq_t(), box.top.get_mpq_t()};
    }

    template <class Call> std::vector<std::size_t> indices(Call call, std::size_t i) const {
        const std::size_t *first = nullptr;
        std::size_t len = 0;
        check(call(get(), i, &first, &len));
        return {first, first + len};
    }

    template <class Call> std::vector<bool> flags(Call call, std::size_t len) const {
        std::vector<bool> all;
        for (int flag = 0; all.size() < len; all.push_back(flag)) check(call(get(), all.size(), &flag));
        return all;
    }
};

} // namespace rootiso

template <> struct std::hash<rootiso::mpoly> {
    std::size_t operator()(const rootiso::mpoly &f) const noexcept { return rootiso_mpoly_hash(f.get()); }
};

#endif // ROOTISO_HPP
