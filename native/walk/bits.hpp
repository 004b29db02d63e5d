// Vertex sets, truth tables and digits in registers.
// Included once for each instruction set, inside its namespace; see common/simd.hpp.

template <int Words>
struct Set {
  uint64_t word[Words];

  template <class Operation>
  Set with(const Set& other, Operation operation) const {
    Set result;
    for (int i = 0; i < Words; ++i) result.word[i] = operation(word[i], other.word[i]);
    return result;
  }
  Set operator&(const Set& other) const { return with(other, std::bit_and<>()); }
  Set operator|(const Set& other) const { return with(other, std::bit_or<>()); }
  Set operator-(const Set& other) const { return with(*this & other, std::bit_xor<>()); }

  bool any() const {
    uint64_t all = 0;
    for (uint64_t w : word) all |= w;
    return all;
  }
  int size() const {
    int total = 0;
    for (uint64_t w : word) total += __builtin_popcountll(w);
    return total;
  }
  static int word_of(unsigned v) { return Words == 1 ? 0 : v / 64; }
  bool has(unsigned v) const { return word[word_of(v)] >> v % 64 & 1; }
  void add(unsigned v) { word[word_of(v)] |= uint64_t{1} << v % 64; }
  void remove_if(bool condition, unsigned v) {
    word[word_of(v)] &= ~(uint64_t{condition} << v % 64);
  }
  // The set must not be empty.
  int pop() {
    int i = 0;
    while (i + 1 < Words && !word[i]) ++i;
    const int v = 64 * i + __builtin_ctzll(word[i]);
    word[i] &= word[i] - 1;
    return v;
  }
  Vertices members() const {
    Vertices result;
    for (Set rest = *this; rest.any();) result.push_back(rest.pop());
    return result;
  }
};

// 512 bits in the widest registers at hand: SSE2 and NEON have 128.
struct Table {
#ifdef ROMAN_VECTOR_BITS
  static constexpr int kParts = 512 / ROMAN_VECTOR_BITS;
#else
  static constexpr int kParts = 4;
#endif
  typedef uint64_t Part __attribute__((vector_size(64 / kParts), may_alias));
  Part part[kParts];

  static Table avoiding(unsigned members) {
    const Part* low = reinterpret_cast<const Part*>(&kAvoidingLow[members % 32]);
    const Part* high = reinterpret_cast<const Part*>(&kAvoidingHigh[members / 32]);
    Table result;
    for (int i = 0; i < kParts; ++i) result.part[i] = low[i] & high[i];
    return result;
  }
  void operator&=(const Table& other) {
    for (int i = 0; i < kParts; ++i) part[i] &= other.part[i];
  }
  void operator|=(const Table& other) {
    for (int i = 0; i < kParts; ++i) part[i] |= other.part[i];
  }
  // Returns the number of subsets.
  int store(TableWords& words) const {
    for (int i = 0; i < kParts; ++i) reinterpret_cast<Part*>(&words)[i] = part[i];
    int total = 0;
    for (uint64_t w : words.word) total += __builtin_popcountll(w);
    return total;
  }
};

// Writes the digits of `count` vertices, and may write up to 64.
inline void write_digits(char* out, uint64_t ones, uint64_t twos, [[maybe_unused]] int count) {
#if ROMAN_VECTOR_BITS == 512
  const __m512i low = _mm512_mask_blend_epi8(ones, _mm512_set1_epi8('0'), _mm512_set1_epi8('1'));
  _mm512_storeu_si512(out, _mm512_mask_blend_epi8(twos, low, _mm512_set1_epi8('2')));
#elif ROMAN_VECTOR_BITS == 256
  const __m256i byte_of =
      _mm256_setr_epi64x(0, 0x0101010101010101, 0x0202020202020202, 0x0303030303030303);
  const __m256i bit_of = _mm256_set1_epi64x(0x8040201008040201);
  for (int at = 0; at < count && at < 64; at += 32) {
    const __m256i one = _mm256_shuffle_epi8(_mm256_set1_epi32(ones >> at), byte_of) & bit_of;
    const __m256i two = _mm256_shuffle_epi8(_mm256_set1_epi32(twos >> at), byte_of) & bit_of;
    const __m256i digits = (_mm256_cmpeq_epi8(one, bit_of) & _mm256_set1_epi8(1)) |
                           (_mm256_cmpeq_epi8(two, bit_of) & _mm256_set1_epi8(2)) |
                           _mm256_set1_epi8('0');
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(out + at), digits);
  }
#else
  for (int at = 0; at < count && at < 64; at += 8) {
    const uint64_t digits = 0x3030303030303030 +
                            std::bit_cast<uint64_t>(kBitsAsBytes[ones >> at & 255]) +
                            2 * std::bit_cast<uint64_t>(kBitsAsBytes[twos >> at & 255]);
    std::memcpy(out + at, &digits, 8);
  }
#endif
}
