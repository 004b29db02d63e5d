// The scanners on random text, and the name table against a standard map, for the sanitizers.
#include <cstdio>
#include <random>
#include <string>
#include <unordered_map>

#include "text/edge_lines.hpp"
#include "text/name_table.hpp"

int main() {
  using namespace roman;
  const std::string_view marks = "0112233459  \t\n\n\r,,\"'{#:-.e\xc2\xa0";
  std::mt19937 random(1);
  NameTable table;
  std::unordered_map<std::string, int32_t> expected;
  size_t numbered = 0;
  for (int round = 0; round < 200'000; ++round) {
    // Exactly as long as its text, so that reading past the end is caught.
    std::vector<char> text(random() % 14);
    for (char& c : text) c = marks[random() % marks.size()];
    const std::string_view block(text.data(), text.size());
    for (const int32_t v :
         numbered_edges(block, "", 40, round % 2).value_or(std::vector<int32_t>{})) {
      if (v < 0 || v >= 40) return std::puts("a vertex is out of range"), 1;
      ++numbered;
    }
    if (const auto names = named_edges(block, {" ,\t"[round % 3], 0, 1, 3, "1"})) {
      for (const std::string_view name : *names) table.index(name);
      for (const std::string_view name : *names) expected.emplace(name, expected.size());
    }
    if (const auto lists = named_lists(block, " ,\t"[round % 3], round % 2)) {
      size_t cells = lists->degrees.size();
      for (const int32_t degree : lists->degrees) cells += degree;
      if (cells != lists->names.size()) return std::puts("a row lost a name"), 1;
    }
  }
  std::vector<std::string_view> names;
  for (const auto& entry : expected) names.push_back(entry.first);
  const auto indices = table.indices(names);
  for (size_t i = 0; i < names.size(); ++i) {
    if (indices[i] != expected.at(std::string(names[i])) || table.name(indices[i]) != names[i]) {
      return std::puts("a name changed its number"), 1;
    }
  }
  return numbered > 100 && names.size() > 1000 && !table.integers() ? 0 : 1;
}
