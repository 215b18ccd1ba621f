#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

namespace caspian {

/// Union-find over 0 … count − 1. A set's root is its smallest member.
class DisjointSets {
public:
    explicit DisjointSets(int count) : parent_(count) { std::iota(parent_.begin(), parent_.end(), 0); }

    int root(int member) {
        while (parent_[member] != member)
            member = parent_[member] = parent_[parent_[member]];
        return member;
    }

    void join(int a, int b) {
        a = root(a);
        b = root(b);
        parent_[std::max(a, b)] = std::min(a, b);
    }

    /// Each member's set, numbered from 0 in order of first appearance.
    std::vector<int> labels() {
        std::vector<int> label(parent_.size());
        int next = 0;
        for (int member = 0; member < static_cast<int>(label.size()); ++member)
            label[member] = root(member) == member ? next++ : label[root(member)];
        return label;
    }

private:
    std::vector<int> parent_;
};

} // namespace caspian
