#include "text/edge_lines.hpp"

#include <algorithm>
#include <charconv>

namespace roman {
namespace {

using Text = std::string_view;

bool is_blank(char c) { return c == ' ' || c == '\t'; }
bool is_digit(char c) { return c >= '0' && c <= '9'; }

template <class Test>
Text take_while(Text& text, Test test) {
  const Text taken =
      text.substr(0, std::find_if_not(text.begin(), text.end(), test) - text.begin());
  text.remove_prefix(taken.size());
  return taken;
}

Text trimmed(Text text) {
  take_while(text, is_blank);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

Text take_line(Text& block) {
  take_while(block, [](char c) { return c == '\n' || c == '\r'; });
  return take_while(block, [](char c) { return c != '\n' && c != '\r'; });
}

Text take_word(Text& line) {
  take_while(line, is_blank);
  return take_while(line, [](char c) { return !is_blank(c); });
}

// Whether the UTF-8 text may hold white space other than spaces, tabs and line ends.
bool has_unusual_space(Text text) {
  unsigned before = 0;
  for (const unsigned char c : text) {
    if (c < ' ' && c != '\t' && c != '\n' && c != '\r') return true;
    if (c >= 0x80) {
      const unsigned pair = before << 8 | c;
      for (const unsigned start : {0xc285u, 0xc2a0u, 0xe19au, 0xe280u, 0xe281u, 0xe380u}) {
        if (pair == start) return true;
      }
    }
    before = c;
  }
  return false;
}

bool starts_comment(Text text) {
  return text.starts_with('#') || text.starts_with('%') || text.starts_with("//");
}

// Takes a cell and the delimiter after it.
std::optional<Text> take_cell(Text& line, char delimiter) {
  const bool spaced = delimiter == ' ';
  const auto is_padding = [=](char c) { return is_blank(c) && (spaced || c != delimiter); };
  const auto is_inside = [=](char c) { return spaced ? !is_blank(c) : c != delimiter; };
  take_while(line, is_padding);
  Text cell;
  if (line.starts_with('"')) {
    const size_t close = line.find('"', 1);
    if (close == Text::npos) return {};
    cell = line.substr(1, close - 1);
    line.remove_prefix(close + 1);
    if (!trimmed(take_while(line, is_inside)).empty()) return {};
  } else {
    cell = take_while(line, is_inside);
    if (spaced && starts_comment(cell)) return {};
  }
  if (!line.empty()) line.remove_prefix(1);
  return trimmed(cell);
}

Text without_list_marks(Text cell) {
  constexpr Text kMarks = "[]{},; ";
  cell.remove_prefix(std::min(cell.find_first_not_of(kMarks), cell.size()));
  return cell.substr(0, cell.find_last_not_of(kMarks) + 1);
}

bool is_nonzero_number(Text word) {
  if (word.starts_with('-')) word.remove_prefix(1);
  const auto has_value = [](Text digits) { return digits.find_first_not_of('0') != Text::npos; };
  bool nonzero = has_value(take_while(word, is_digit));
  if (word.starts_with('.')) {
    word.remove_prefix(1);
    nonzero |= has_value(take_while(word, is_digit));
  }
  if (word.starts_with('e') || word.starts_with('E')) {
    word.remove_prefix(1);
    if (word.starts_with('-') || word.starts_with('+')) word.remove_prefix(1);
    if (take_while(word, is_digit).empty()) return false;
  }
  return nonzero && word.empty();
}

}  // namespace

std::optional<std::vector<Text>> named_edges(Text block, const Columns& columns) {
  if (has_unusual_space(block)) return {};
  const bool spaced = columns.delimiter == ' ';
  std::vector<Text> names;
  while (!block.empty()) {
    Text line = take_line(block), source, target;
    if (trimmed(line).empty()) continue;
    if (starts_comment(trimmed(line))) return {};
    for (size_t column = 0; !trimmed(line).empty(); ++column) {
      const bool has_both = !source.empty() && !target.empty();
      if (spaced && has_both && trimmed(line).starts_with('{')) break;
      if (spaced && column > 1 && trimmed(line).starts_with('{')) return {};
      const auto cell = take_cell(line, columns.delimiter);
      if (!cell || column >= columns.most) return {};
      if (column == columns.source) source = *cell;
      if (column == columns.target) target = *cell;
    }
    if (source.empty() || target.empty() || source == columns.heading) return {};
    if (source.starts_with('\'') || target.starts_with('\'')) return {};
    names.insert(names.end(), {source, target});
  }
  return names;
}

std::optional<Lists> named_lists(Text block, char delimiter, bool colons) {
  if (has_unusual_space(block)) return {};
  Lists lists;
  while (!block.empty()) {
    Text line = take_line(block);
    if (trimmed(line).empty()) continue;
    if (starts_comment(trimmed(line))) return {};
    const size_t first = lists.names.size();
    while (!trimmed(line).empty()) {
      auto cell = take_cell(line, delimiter);
      if (!cell || cell->starts_with('\'') || cell->starts_with('{') || *cell == ":") return {};
      if (lists.names.size() == first) {
        const size_t colon = colons ? cell->find(':') : cell->size();
        if (colon == Text::npos || trimmed(cell->substr(0, colon)).empty()) return {};
        lists.names.push_back(trimmed(cell->substr(0, colon)));
        cell->remove_prefix(colon + colons);
        if (!cell->empty() && !is_blank(cell->front())) return {};
      }
      const Text neighbor = colons ? without_list_marks(trimmed(*cell)) : *cell;
      if (!neighbor.empty()) lists.names.push_back(neighbor);
    }
    lists.degrees.push_back(static_cast<int32_t>(lists.names.size() - first - 1));
  }
  return lists;
}

std::optional<std::vector<int32_t>> numbered_edges(Text block, Text prefix, int32_t order,
                                                   size_t values) {
  std::vector<int32_t> ends;
  while (!block.empty()) {
    Text line = take_line(block);
    if (trimmed(line).empty()) continue;
    if (!prefix.empty() && take_word(line) != prefix) return {};
    for (int end = 0; end < 2; ++end) {
      const Text word = take_word(line);
      int32_t vertex = 0;
      const char* last = word.data() + word.size();
      if (word.size() > 10 || std::from_chars(word.data(), last, vertex).ptr != last) return {};
      if (vertex < 1 || vertex > order) return {};
      ends.push_back(vertex - 1);
    }
    for (size_t i = 0; i < values; ++i) {
      if (!is_nonzero_number(take_word(line))) return {};
    }
    if (!take_word(line).empty()) return {};
  }
  return ends;
}

}  // namespace roman
