// sum += a * b, lane by lane, in Montgomery form. The compiler vectorises the loop.
// Included once for each instruction set, inside its namespace; see common/simd.hpp.

// Either factor after the first may be null.
inline void add_lanes(Lane* __restrict sum, const Lane* a, const Lane* b, const Lane* c,
                      bool negate, size_t lanes, const Modulus modulus) {
  const uint32_t p = modulus.prime;
  const auto each = [&](auto product) {
    for (size_t i = 0; i < lanes; ++i) {
      const uint32_t term = product(i), total = sum[i] + (negate ? p - term : term);
      sum[i] = std::min(total, total - p);
    }
  };
  if (!b) std::swap(b, c);
  if (c) return each([&](size_t i) { return modulus.times(modulus.times(a[i], b[i]), c[i]); });
  if (b) return each([&](size_t i) { return modulus.times(a[i], b[i]); });
  each([&](size_t i) { return a[i]; });
}
