// The roots of x^5 - 3x + 1, and then those of y^2 - alpha for its largest root alpha.
#include <iostream>
#include <vector>

#include <rootiso.hpp>

int main() try {
    const std::vector<mpz_class> f = {1, -3, 0, 0, 0, 1}; // the constant term first
    const rootiso::roots roots = rootiso::isolate(f, rootiso::options().precision(10));
    for (const auto &[lo, hi, multiplicity] : roots)
        std::cout << "a root in [" << lo.get_str() << ", " << hi.get_str() << "], multiplicity " << multiplicity << '\n';

    const rootiso::algebraic alpha(roots, roots.size() - 1);
    const std::vector<std::vector<int>> g = {{0, -1}, {}, {1}};
    std::cout << "alpha = " << alpha.to_decimal(15) << '\n';
    std::cout << "sqrt(alpha) = " << rootiso::isolate_extension(alpha, g).to_decimal(1, 15) << '\n';
} catch (const rootiso::error &failure) {
    std::cerr << failure.what() << '\n';
    return 1;
}
