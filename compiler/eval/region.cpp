#include "compiler/eval/region.h"

#include <llvm/ADT/IntEqClasses.h>

#include <algorithm>

namespace amb::eval {
namespace {

constexpr auto startsBefore = [](Region::Run a, Region::Run b) {
  return a.y != b.y ? a.y < b.y : a.begin < b.begin;
};
bool endsBy(Region::Run run, Node node) {
  return run.y != node.y ? run.y < node.y : run.end <= node.x;
}

} // namespace

void Region::Builder::add(Run run) {
  if (run.begin >= run.end)
    return;
  if (!runs_.empty()) {
    Run &last = runs_.back();
    if (last.y == run.y && run.begin <= last.end && last.begin <= run.end) {
      last = {run.y, std::min(last.begin, run.begin), std::max(last.end, run.end)};
      return;
    }
  }
  runs_.push_back(run);
}

Region Region::Builder::finish() {
  if (!std::ranges::is_sorted(runs_, startsBefore))
    std::ranges::stable_sort(runs_, startsBefore);
  Builder merged;
  for (const Run run : runs_)
    merged.add(run);
  Region region;
  region.runs_ = std::move(merged.runs_);
  return region;
}

std::uint64_t Region::size() const {
  std::uint64_t size = 0;
  for (const Run &run : runs_)
    size += std::uint64_t(std::int64_t(run.end) - run.begin);
  return size;
}

/// The search has no branch on its data, which a script's look-ups would make unpredictable.
bool Region::contains(Node node) const {
  if (runs_.empty())
    return false;
  const auto keyOf = [](std::int64_t y, std::int64_t x) { return y * (std::int64_t(1) << 32) + x; };
  const std::int64_t key = keyOf(node.y, node.x);
  const Run *run = runs_.data();
  for (std::size_t count = runs_.size(); count > 1; count -= count / 2)
    run = keyOf(run[count / 2].y, run[count / 2].begin) <= key ? run + count / 2 : run;
  return std::uint64_t(key - keyOf(run->y, run->begin)) < std::uint64_t(run->end - run->begin);
}

std::uint64_t Region::bitsFrom(Node start) const {
  std::uint64_t bits = 0;
  for (auto run =
           std::ranges::partition_point(runs_, [&](Run each) { return endsBy(each, start); });
       run != runs_.end() && run->y == start.y && run->begin < start.x + 64; ++run) {
    const int first = std::max(run->begin - start.x, 0), end = std::min(run->end - start.x, 64);
    bits |= ~std::uint64_t(0) >> (64 - (end - first)) << first;
  }
  return bits;
}

Region Region::shifted(Node offset) const {
  Region result = *this;
  for (Run &run : result.runs_)
    run = {run.y + offset.y, run.begin + offset.x, run.end + offset.x};
  return result;
}

Region Region::border() const {
  Builder grown;
  for (const Run &run : runs_) {
    grown.add({run.y - 1, run.begin, run.end + 1});
    grown.add({run.y, run.begin - 1, run.end + 1});
    grown.add({run.y + 1, run.begin - 1, run.end});
  }
  return grown.finish() - *this;
}

std::vector<Region> Region::components() const {
  llvm::IntEqClasses classes(unsigned(runs_.size()));
  std::size_t above = 0;
  for (std::size_t i = 0; i < runs_.size(); ++i) {
    const Run run = runs_[i];
    while (above < runs_.size() && endsBy(runs_[above], {run.begin - 1, run.y + 1}))
      ++above;
    for (std::size_t j = above;
         j < runs_.size() && runs_[j].y == run.y + 1 && runs_[j].begin < run.end; ++j)
      classes.join(unsigned(i), unsigned(j));
  }
  classes.compress();
  std::vector<Region> parts(classes.getNumClasses());
  for (std::size_t i = 0; i < runs_.size(); ++i)
    parts[classes[unsigned(i)]].runs_.push_back(runs_[i]);
  return parts;
}

Region operator|(const Region &a, const Region &b) {
  using Run = Region::Run;
  std::vector<Run> all(a.runs_.size() + b.runs_.size());
  std::ranges::merge(a.runs_, b.runs_, all.begin(), startsBefore);
  Region::Builder builder;
  for (const Run run : all)
    builder.add(run);
  return builder.finish();
}

Region operator-(const Region &a, const Region &b) {
  using Run = Region::Run;
  Region result;
  auto cut = b.runs_.begin();
  for (Run run : a.runs_) {
    cut = std::partition_point(cut, b.runs_.end(), [&](Run each) {
      return endsBy(each, {run.begin, run.y});
    });
    for (auto each = cut; each != b.runs_.end() && each->y == run.y && each->begin < run.end;
         ++each) {
      if (each->begin > run.begin)
        result.runs_.push_back({run.y, run.begin, each->begin});
      run.begin = each->end;
    }
    if (run.begin < run.end)
      result.runs_.push_back(run);
  }
  return result;
}

Region operator&(const Region &a, const Region &b) {
  return a.runs_.size() <= b.runs_.size() ? a - (a - b) : b - (b - a);
}

} // namespace amb::eval
