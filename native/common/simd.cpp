#include "common/simd.hpp"

#include <algorithm>
#include <stdexcept>

namespace roman {

std::vector<std::string> supported_simd() {
  std::vector<std::string> names{"portable"};
#ifdef ROMAN_X86
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt")) {
    names.push_back("avx2");
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl") &&
        __builtin_cpu_supports("avx512vpopcntdq")) {
      names.push_back("avx512");
    }
  }
#endif
  return names;
}

Simd simd_named(const std::string& name) {
  static const auto names = supported_simd();
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) throw std::invalid_argument("unsupported instruction set " + name);
  return static_cast<Simd>(found - names.begin());
}

}  // namespace roman
