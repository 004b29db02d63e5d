#include "tables/engine.hpp"

#include <stdexcept>

namespace roman {

Engine::Engine(Job job)
    : job_(std::move(job)),
      budget_(job_.memory),
      combiner_(job_.plan, job_.problem, budget_),
      tables_(job_.plan.steps.size()),
      workers_(std::max(job_.threads, 1), Worker{Sums(budget_), Groups(budget_)}) {
  if (tables_.empty()) throw std::invalid_argument("the plan is empty or too wide");
  if (job_.allowed.size() != job_.plan.slot.size() || job_.threads < 1) {
    throw std::invalid_argument("the job does not fit the plan");
  }
  for (Table& leaf : leaves_) leaf.chunks.emplace_back(budget_);
}

const Table& Engine::operand(int32_t index, Table& leaf) {
  if (index >= 0) return tables_[index];
  const int shift = 3 * job_.plan.slot[~index];
  auto& keys = leaf.chunks[0];
  keys.clear();
  for (unsigned rest = job_.allowed[~index] & job_.problem.starts; rest; rest &= rest - 1) {
    keys.push_back(static_cast<uint64_t>(std::countr_zero(rest)) << shift);
  }
  leaf.scope = uint64_t{7} << shift;
  leaf.size = keys.size();
  return leaf;
}

Engine::Operands Engine::prepare(size_t step) {
  const Step& planned = job_.plan.steps[step];
  const Table &left = operand(planned.left, leaves_[0]),
              &right = operand(planned.right, leaves_[1]);
  // Starting states count as small, so only the small side lacks values unless both do.
  const bool swap =
      std::pair(planned.left >= 0, left.size) < std::pair(planned.right >= 0, right.size);
  const Operands in = swap ? Operands{right, left, planned.right, planned.left}
                           : Operands{left, right, planned.left, planned.right};
  combiner_.prepare(step, in.large, in.small);
  return in;
}

}  // namespace roman
